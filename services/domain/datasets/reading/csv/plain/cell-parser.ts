import { native } from '../../../../../../engine/native/addon.ts';
import type {
  Cells,
  CsvFormat,
  ParsedCells,
  PlainSpelling,
} from '../../../../../../engine/native/table-kernels.ts';
import type { Block } from './blocks.ts';
import { NotPlain } from './not-plain.ts';

/** The values in a cache line. Columns a whole number of pages apart would evict one another. */
const STAGGER = 8;

/** Parses blocks of up to `mostRows` rows, each into the memory of the one before. */
export class CellParser {
  readonly #format: CsvFormat;
  readonly #stride: number;
  readonly #values: Float64Array;
  readonly #words: BigInt64Array;

  constructor(format: CsvFormat, width: number, mostRows: number) {
    this.#format = format;
    this.#stride = mostRows + STAGGER;
    this.#values = new Float64Array(width * this.#stride);
    this.#words = new BigInt64Array(width * this.#stride);
  }

  parse(block: Block, spellings: readonly PlainSpelling[]): ParsedCells & { cells: Cells[] } {
    const cells = spellings.map((spelling, i) => {
      const [start, end] = [i * this.#stride, i * this.#stride + block.rowCount];
      return {
        spelling,
        values: this.#values.subarray(start, end),
        words: this.#words.subarray(start, end),
      };
    });
    const parsed = native().parseCsvCells(block, this.#format, cells);
    if (!parsed.isRegular) throw new NotPlain();
    return { ...parsed, cells };
  }
}
