import { z } from 'zod';
import { type Column, numberColumn } from '../frame/column.ts';
import type { Field } from '../frame/field.ts';
import { Frame } from '../frame/frame.ts';
import { parsedColumn } from '../frame/rows.ts';
import { rowsWhere, takeColumn, takeDoubles, takeIntegers } from '../frame/take.ts';
import type { Model } from '../pipeline/model.ts';
import { otherSide, SIDES, type Side } from '../recommendation/factorization.ts';
import { positionsIn, type Recommender, recommenderOf } from '../recommendation/recommender.ts';
import { topLists } from '../recommendation/top-lists.ts';
import { paramError, relocate, within } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';
import { type Feed, matchInputs, type OnError, readInputs } from './batch-inputs.ts';
import { cannotRecommend, exclusions, listOptions } from './recommend.ts';

export const listsSpecSchema = z.strictObject({
  for: z.enum(SIDES).describe('Who gets a list: users get items, and items get users.'),
  ...listOptions,
});
export type ListsSpec = z.infer<typeof listsSpecSchema>;

const MOST_ROWS = 1e9;

/** Gives as rows of a table what requests for single lists give, through the native kernel. */
export class ListScorer {
  readonly outputs: readonly Field[];
  readonly #recommender: Recommender;
  readonly #spec: ListsSpec;
  readonly #excludedFor: (position: number) => Int32Array;

  constructor(model: Model, spec: ListsSpec) {
    const recommender = recommenderOf(model);
    if (!recommender) throw relocate(cannotRecommend(model), ['model']);
    this.#recommender = recommender;
    this.#spec = spec;
    this.#excludedFor = within(['recommend'], () =>
      exclusions(recommender, spec.for, spec.excludeRated),
    );
    this.outputs = [
      { name: 'user', type: recommender.columns.users.type },
      { name: 'rank', type: 'long' },
      { name: 'item', type: recommender.columns.items.type },
      { name: 'score', type: 'double' },
    ];
  }

  /** The positions of all who can get a list. */
  everyone(): Int32Array {
    return rowsWhere(this.#recommender[this.#spec.for].ids.length, () => true);
  }

  /** The column of a table that names who is to get a list. */
  feedFrom(fields: readonly Field[]): Feed {
    return matchInputs([this.#recommender.columns[this.#spec.for]], fields)[0];
  }

  /** The positions of those whom a table names, and how many of its rows name no one known. */
  namedIn(table: Frame, onError: OnError): { positions: Int32Array; skippedRows: number } {
    const side = this.#spec.for;
    const ids = readInputs([this.feedFrom(table.fields)], table, onError);
    const found = positionsIn(ids, this.#recommender, side).filter((position) => position >= 0);
    const isNamed = new Uint8Array(this.#recommender[side].ids.length);
    for (const position of found) isNamed[position] = 1;
    const positions = rowsWhere(isNamed.length, (position) => isNamed[position] === 1);
    return { positions, skippedRows: table.rowCount - found.length };
  }

  requireRoom(listCount: number): void {
    const { for: side, count } = this.#spec;
    const rows = listCount * Math.min(count, this.#recommender[otherSide(side)].ids.length);
    if (rows <= MOST_ROWS) return;
    const detail = `Lists for ${grouped(listCount)} ${side} would have ${grouped(rows)} rows, and the most is ${grouped(MOST_ROWS)}. Lower count, or name fewer ${side} in a dataset.`;
    throw paramError(['recommend', 'count'], detail);
  }

  /** The lists of `all` in order, in batches. Before each, `report` gets how many are done. */
  *score(all: Int32Array, report: (done: number) => void): Generator<Frame> {
    const { for: side, count } = this.#spec;
    const [users, items] = SIDES.map((which) => this.#idColumn(which));
    let done = 0;
    for (const lists of topLists(this.#recommender, side, all, count, this.#excludedFor)) {
      const { positions, width, best, scores } = lists;
      const places = rowsWhere(best.length, (place) => best[place] >= 0);
      const owners = places.map((place) => positions[Math.floor(place / width)]);
      const partners = takeIntegers(best, places);
      const columns = [
        takeColumn(users, side === 'users' ? owners : partners),
        numberColumn(new Float64Array(places.map((place) => (place % width) + 1))),
        takeColumn(items, side === 'users' ? partners : owners),
        numberColumn(takeDoubles(scores, places)),
      ];
      done += positions.length;
      report(done);
      yield Frame.of(
        places.length,
        columns.map((column, i) => ({ field: this.outputs[i], column })),
      );
    }
  }

  #idColumn(side: Side): Column {
    const { ids } = this.#recommender[side];
    return parsedColumn(this.#recommender.columns[side], ids.length, (i) => ids[i]);
  }
}
