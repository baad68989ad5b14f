import type { Table } from './case.ts';
import { draws, table } from './tables.ts';

export interface RatingsShape {
  readonly users: number;
  readonly items: number;
  /** The share of pairs that have a row. */
  readonly density: number;
  readonly seed: number;
}

/**
 * Half-star ratings that follow two hidden tastes, and `plays`, which may be 0 or negative. The ids
 * have gaps, and some users' are negative. `name` and `title` spell them as text.
 */
export function ratings({ users, items, density, seed }: RatingsShape): Table {
  const draw = draws(seed);
  const tastes = (count: number): number[][] =>
    Array.from({ length: count }, () => [draw.normal(), draw.normal()]);
  const [ofUser, ofItem] = [tastes(users), tastes(items)];
  const rows = ofItem.flatMap((y, i) =>
    ofUser.flatMap((x, u) => {
      if (draw.uniform() >= density) return [];
      const liking = x[0] * y[0] + x[1] * y[1] + 0.3 * draw.normal();
      const rating = Math.min(5, Math.max(0.5, Math.round(6 + 2 * liking) / 2));
      return [[3 * u - 6, 7 * i + 100, rating, Math.round(rating) - 2, `u${u}`, `영화 ${i}`]];
    }),
  );
  return table(
    {
      user: 'long',
      item: 'long',
      rating: 'double',
      plays: 'long',
      name: 'string',
      title: 'string',
    },
    rows,
  );
}
