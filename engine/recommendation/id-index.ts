import type { ScalarColumn } from '../frame/column.ts';
import type { ScalarSlot } from '../frame/slot.ts';

/** Distinct ids. Where a double would round one of them, whole numbers are strings of digits. */
export type Ids = Float64Array | readonly string[];

/** The most that a Map holds. */
export const MOST_IDS = 2 ** 24;

/** Whether whole numbers lie close enough together for a table with a place for each in between. */
export function isCompact(least: number, most: number, count: number): boolean {
  return most - least < 4 * count + 1024;
}

/** Finds the position of an id, or -1. */
export class IdIndex {
  static readonly #made = new WeakMap<Ids, IdIndex>();

  readonly #isText: boolean;
  readonly #map = new Map<number | string | null, number>();
  readonly #table: Int32Array | null = null;
  readonly #least: number = 0;

  /** Made once for each list, however often a model is bound. */
  static of(ids: Ids): IdIndex {
    const index = IdIndex.#made.get(ids) ?? new IdIndex(ids);
    IdIndex.#made.set(ids, index);
    return index;
  }

  private constructor(ids: Ids) {
    this.#isText = !(ids instanceof Float64Array);
    if (ids instanceof Float64Array && ids.length > 0 && ids.every(Number.isSafeInteger)) {
      this.#least = ids.reduce((a, b) => Math.min(a, b));
      const most = ids.reduce((a, b) => Math.max(a, b));
      if (isCompact(this.#least, most, ids.length)) {
        this.#table = new Int32Array(most - this.#least + 1).fill(-1);
        for (let i = 0; i < ids.length; i++) this.#table[ids[i] - this.#least] = i;
        return;
      }
    }
    for (let i = 0; i < ids.length; i++) this.#map.set(ids[i], i);
  }

  find(id: number | bigint | string | null): number {
    if (id === null) return -1;
    if (this.#isText) return this.#map.get(typeof id === 'string' ? id : String(id)) ?? -1;
    return this.#findNumber(Number(id));
  }

  findIn(slot: ScalarSlot): number {
    if (slot.kind === 'string') return this.find(slot.value);
    return this.#isText ? this.find(slot.exact ?? slot.value) : this.#findNumber(slot.value);
  }

  /** The position of each row's id. */
  findAll(column: ScalarColumn): Int32Array {
    if (column.kind === 'string') {
      const byCode = Int32Array.from(column.dictionary, (text) => this.find(text));
      return column.codes.map((code) => (code < 0 ? -1 : byCode[code]));
    }
    const { values, exact } = column;
    const positions = new Int32Array(values.length);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!this.#isText) positions[row] = this.#findNumber(value);
      else positions[row] = this.find(exact && !Number.isNaN(value) ? exact[row] : value);
    }
    return positions;
  }

  #findNumber(id: number): number {
    const table = this.#table;
    if (table === null) return this.#map.get(id) ?? -1;
    const place = id - this.#least;
    return place >>> 0 === place && place < table.length ? table[place] : -1;
  }
}
