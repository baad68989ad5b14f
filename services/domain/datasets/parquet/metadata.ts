import type { ScalarType } from '../../../../engine/frame/field.ts';
import type { ParquetChunk, ParquetPage } from '../../../../engine/native/table-kernels.ts';
import { binary, bool, i32, i64, list, struct, type Thrift } from './thrift.ts';

/* The structs of parquet.thrift, whose names and field ids these are. */

export interface ScalarField {
  readonly name: string;
  readonly type: ScalarType;
}

const TYPE = { boolean: i32(0), int32: i32(1), int64: i32(2), double: i32(5), byteArray: i32(6) };
const CONVERTED_TYPE = { utf8: i32(0), date: i32(6), timestampMicros: i32(10) };
const ENCODING = { plain: i32(0), rle: i32(3), rleDictionary: i32(8) };
const CODEC = { uncompressed: i32(0), snappy: i32(1) };
const PAGE_TYPE = { data: i32(0), dictionary: i32(2) };
const OPTIONAL = i32(1);
const EMPTY = struct({});

const [isAdjustedToUtc, micros] = [bool(false), struct({ 2: EMPTY })];

/** As DuckDB stores the types of `sqlType`. */
const STORED: Record<ScalarType, { type: Thrift; converted?: Thrift; logical?: Thrift }> = {
  boolean: { type: TYPE.boolean },
  long: { type: TYPE.int64 },
  double: { type: TYPE.double },
  string: { type: TYPE.byteArray, converted: CONVERTED_TYPE.utf8, logical: struct({ 1: EMPTY }) },
  date: { type: TYPE.int32, converted: CONVERTED_TYPE.date, logical: struct({ 6: EMPTY }) },
  timestamp: {
    type: TYPE.int64,
    converted: CONVERTED_TYPE.timestampMicros,
    logical: struct({ 8: struct({ 1: isAdjustedToUtc, 2: micros }) }),
  },
};

/** A page's header, and where its body is. */
export interface HeadedPage extends ParquetPage {
  readonly header: Uint8Array;
}

/** A chunk's pages in the order of the file: its dictionary if it has one, and then its data. */
export function pagesOf({ dictionary, data }: ParquetChunk): HeadedPage[] {
  const headed = (page: ParquetPage, type: Thrift, own: Record<number, Thrift>): HeadedPage => ({
    ...page,
    header: struct({ 1: type, 2: i32(page.uncompressedSize), 3: i32(page.size), ...own }).bytes,
  });
  const dataPage = (encoding: Thrift): HeadedPage =>
    headed(data, PAGE_TYPE.data, {
      5: struct({ 1: i32(data.valueCount), 2: encoding, 3: ENCODING.rle, 4: ENCODING.rle }),
    });
  if (dictionary.valueCount === 0) return [dataPage(ENCODING.plain)];
  const own = { 7: struct({ 1: i32(dictionary.valueCount), 2: ENCODING.plain }) };
  return [headed(dictionary, PAGE_TYPE.dictionary, own), dataPage(ENCODING.rleDictionary)];
}

export function bytesIn(
  pages: readonly HeadedPage[],
  measure: 'size' | 'uncompressedSize' = 'size',
): number {
  return pages.reduce((sum, page) => sum + page.header.length + page[measure], 0);
}

/** `pages` start at `offset` in the file. */
export function columnChunk(
  { name, type }: ScalarField,
  { data, isSnappy, nullCount, min, max }: ParquetChunk,
  pages: readonly HeadedPage[],
  offset: number,
): Thrift {
  const hasDictionary = pages.length > 1;
  const bounds = min.length > 0 && { 5: binary(max), 6: binary(min) };
  const metadata = struct({
    1: STORED[type].type,
    2: list([ENCODING.plain, ENCODING.rle, ...(hasDictionary ? [ENCODING.rleDictionary] : [])]),
    3: list([binary(name)]),
    4: isSnappy ? CODEC.snappy : CODEC.uncompressed,
    5: i64(data.valueCount),
    6: i64(bytesIn(pages, 'uncompressedSize')),
    7: i64(bytesIn(pages)),
    9: i64(offset + bytesIn(pages.slice(0, -1))),
    11: hasDictionary ? i64(offset) : undefined,
    12: struct({ 3: i64(nullCount), ...bounds }),
  });
  return struct({ 2: i64(0), 3: metadata });
}

export function rowGroup(
  columns: readonly Thrift[],
  pages: readonly HeadedPage[],
  rowCount: number,
): Thrift {
  return struct({ 1: list(columns), 2: i64(bytesIn(pages, 'uncompressedSize')), 3: i64(rowCount) });
}

export function fileMetadata(
  fields: readonly ScalarField[],
  rowGroups: readonly Thrift[],
  rowCount: number,
): Thrift {
  const root = struct({ 4: binary('schema'), 5: i32(fields.length) });
  const columns = fields.map((field) => {
    const { type, converted, logical } = STORED[field.type];
    return struct({ 1: type, 3: OPTIONAL, 4: binary(field.name), 6: converted, 10: logical });
  });
  const typeDefinedOrder = struct({ 1: EMPTY });
  return struct({
    1: i32(1),
    2: list([root, ...columns]),
    3: i64(rowCount),
    4: list(rowGroups),
    // Spark's reader parses this, and wants a version in it. The version is this writer's.
    6: binary('pipefit version 1.0.0'),
    7: list(fields.map(() => typeDefinedOrder)),
  });
}
