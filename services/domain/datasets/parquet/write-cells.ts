import { native } from '../../../../engine/native/addon.ts';
import type { Cells } from '../../../../engine/native/table-kernels.ts';
import { writeBatches } from '../../../platform/files.ts';
import {
  bytesIn,
  columnChunk,
  fileMetadata,
  pagesOf,
  rowGroup,
  type ScalarField,
} from './metadata.ts';
import type { Thrift } from './thrift.ts';

const MAGIC = Buffer.from('PAR1');

/** At least one row. Its memory is free again when the next group is asked for. */
export interface CellGroup {
  readonly columns: readonly Cells[];
  /** The block that the columns' strings lie in. */
  readonly text: Uint8Array;
}

/** Writes scalar columns that are already in memory as a Parquet file, a row group at a time. */
export function writeCells(
  path: string,
  fields: readonly ScalarField[],
  groups: AsyncIterable<CellGroup>,
): Promise<void> {
  return writeBatches(path, piecesOf(fields, groups));
}

async function* piecesOf(
  fields: readonly ScalarField[],
  groups: AsyncIterable<CellGroup>,
): AsyncGenerator<Uint8Array[]> {
  yield [MAGIC];
  const rowGroups: Thrift[] = [];
  let [offset, rowCount] = [MAGIC.length, 0];
  // One is being written while the other is filled.
  let [out, spare] = [new Uint8Array(), new Uint8Array()];
  for await (const { columns, text } of groups) {
    const rows = columns[0].values.length;
    const room = text.length + columns.length * (12 * rows + 32);
    [out, spare] = [spare.length < room ? new Uint8Array(2 * room) : spare, out];
    const typed = columns.map((cells, i) => ({ ...cells, type: fields[i].type }));
    const chunks = native().encodeParquetPages(typed, text, out);
    const pages = chunks.map(pagesOf);
    const described = chunks.map((chunk, i) => {
      const start = offset;
      offset += bytesIn(pages[i]);
      return columnChunk(fields[i], chunk, pages[i], start);
    });
    rowGroups.push(rowGroup(described, pages.flat(), rows));
    rowCount += rows;
    yield pages
      .flat()
      .flatMap(({ header, start, size }) => [header, out.subarray(start, start + size)]);
  }
  const { bytes } = fileMetadata(fields, rowGroups, rowCount);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(bytes.length);
  yield [bytes, length, MAGIC];
}
