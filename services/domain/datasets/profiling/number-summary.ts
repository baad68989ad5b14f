import type { NumberColumn } from '../../../../engine/frame/column.ts';
import type { DataType } from '../../../../engine/frame/field.ts';
import { native } from '../../../../engine/native/addon.ts';
import type { Tally } from '../../../../engine/native/table-kernels.ts';
import type { Range } from './ranges.ts';
import { roundEdges } from './round-edges.ts';

export const MOST_COUNTED_EXACTLY = 10_000;
/** HyperLogLog's standard error is 1.04 over the root of this: 0.8%. */
const REGISTERS = 2 ** 14;

/** Whether a column of this type gets a `NumberSummary`. */
export function isMeasured(type: DataType): boolean {
  return type === 'double' || type === 'long' || type === 'date' || type === 'timestamp';
}

/** The summary of each measured column of a table, by name. */
export type Summaries = ReadonlyMap<string, NumberSummary>;

/** The figures of a number column that comes in batches. Nulls and NaN are passed over. */
export class NumberSummary {
  readonly range: Range;
  readonly #state: Omit<Tally, 'values' | 'exact'>;

  constructor(type: DataType, range: Range, rowCount: number) {
    const edges = Float64Array.from(range.finite ? roundEdges(type, ...range.finite) : []);
    const mostSeen = Math.min(rowCount, MOST_COUNTED_EXACTLY);
    this.range = range;
    this.#state = {
      totals: new Float64Array(4),
      edges,
      bins: new Float64Array(Math.max(0, edges.length - 1)),
      seen: new BigUint64Array(2 ** Math.ceil(Math.log2(2 * (mostSeen + 1)))),
      mostSeen,
      registers: new Uint8Array(REGISTERS),
    };
  }

  /** Adds a batch of each column to its summary. */
  static add(
    summaries: readonly NumberSummary[],
    columns: readonly Pick<NumberColumn, 'values' | 'exact'>[],
  ): void {
    native().tallyColumns(
      columns.map(({ values, exact }, i) => ({ ...summaries[i].#state, values, exact })),
    );
  }

  get count(): number {
    return this.#state.totals[0];
  }

  get mean(): number {
    const [min, max] = [Number(this.range.min), Number(this.range.max)];
    return Number.isFinite(min) && Number.isFinite(max) ? this.#state.totals[1] : min + max;
  }

  /** Of a sample, as in Spark. */
  get stddev(): number {
    return Math.sqrt(this.#state.totals[2] / (this.count - 1));
  }

  get distinct(): { count: number; isApproximate: boolean } {
    const seen = this.#state.totals[3];
    if (seen <= MOST_COUNTED_EXACTLY) return { count: seen, isApproximate: false };
    const count = Math.max(seen, Math.min(Math.round(estimate(this.#state.registers)), this.count));
    return { count, isApproximate: true };
  }

  /** A bin holds its lower edge. Undefined if no value is finite. */
  get histogram(): { edges: number[]; counts: number[] } | undefined {
    return this.range.finite && { edges: [...this.#state.edges], counts: [...this.#state.bins] };
  }
}

/** Ertl's improved estimator (2017), which needs no table of biases for small counts. */
function estimate(registers: Uint8Array): number {
  const byRank = new Int32Array(66);
  for (const rank of registers) byRank[rank]++;
  const empty = byRank[0] / REGISTERS;
  let sum = REGISTERS * empty;
  for (let k = 1; k < byRank.length; k++) {
    sum += byRank[k] * 2 ** -k + REGISTERS * empty ** (2 ** k) * 2 ** (k - 1);
  }
  return REGISTERS ** 2 / (2 * Math.LN2) / sum;
}
