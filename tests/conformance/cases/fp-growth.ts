import type { ArrayType } from '../../../engine/frame/field.ts';
import type { Case } from '../case.ts';
import { generated, table } from '../tables.ts';
import { inSetOrder } from '../unordered.ts';

const GOODS = ['bread', 'milk', 'eggs', 'tea', 'jam', '__proto__', '김치'];

const shop = generated({ items: 'array<string>' }, { rows: 40, seed: 3 }, (draw) => [
  GOODS.filter((_, i) => draw.uniform() < 0.8 - 0.1 * i),
]);

const baskets = (type: ArrayType, rows: readonly unknown[]): Case['table'] =>
  table(
    { items: type },
    rows.map((items) => [items]),
  );

const mined = (name: string, data: Case['table'], params = {}, scoreOn?: Case['table']): Case => ({
  name,
  table: data,
  scoreOn,
  stages: [{ type: 'FPGrowth', ...params }],
  fitted: ['freqItemsets', 'associationRules'],
  arrange: inSetOrder,
});

const WIDE = ['9007199254740993', '9007199254740992', '-9223372036854775808'];
const loose = { minSupport: 0.2, minConfidence: 0.5 };

export const cases: Case[] = [
  mined('defaults', shop),
  mined('low thresholds', shop, { minSupport: 0.1, minConfidence: 0.6, numPartitions: 3 }),
  mined('nothing is frequent', shop, { minSupport: 1 }),
  mined('thresholds of 0', baskets('array<long>', [[1, 2, 3], [2, 4], [5]]), {
    minSupport: 0,
    minConfidence: 0,
  }),
  mined(
    'thresholds that are met exactly, or that a product rounds past',
    baskets(
      'array<long>',
      Array.from({ length: 25 }, (_, i) => [1, 2, 3].filter((_, k) => i < [16, 8, 7][k])),
    ),
    { minSupport: 0.28, minConfidence: 0.5 },
  ),
  mined(
    'unseen, repeated and missing items when scoring',
    shop,
    loose,
    baskets('array<string>', [['tea', 'tea'], ['soap'], ['soap', 'eggs', null], [], null, GOODS]),
  ),
  mined(
    'null and empty baskets',
    baskets('array<string>', [['a', 'b'], null, [], ['a'], null, ['b', 'a', 'c']]),
    { minSupport: 0.5, minConfidence: 0.6 },
  ),
  mined('null items', baskets('array<string>', [['a', null], ['a', null, 'b'], ['a']]), loose),
  mined('longs beyond 2^53', baskets('array<long>', [WIDE, [WIDE[0], 4], [WIDE[1]]]), loose),
  mined('doubles', baskets('array<double>', [[0.5, 1e300], [0.5], [-2, 1e300]]), loose),
  mined('booleans', baskets('array<boolean>', [[true, false], [true], [false]]), loose),
  mined('dates', baskets('array<date>', [['2024-02-29', '1969-12-31'], ['2024-02-29']]), loose),
  mined('other column names', table({ cart: 'array<string>' }, [[['a', 'b']], [['a']]]), {
    ...loose,
    itemsCol: 'cart',
    predictionCol: 'next',
  }),
  mined('an item twice in a basket', baskets('array<string>', [['a', 'b', 'a']])),
  mined('a column that is not an array', table({ items: 'string' }, [['a']])),
];
