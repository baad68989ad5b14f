import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import type { ColumnMetaData, Compressors, SchemaTree } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { type Budget, fault } from '../faults.ts';

/*
 * The pages of one column, through hyparquet's decoders. Its own reader allocates whatever a page
 * claims, so the walk is made here, with each size checked first.
 */

/** An entry has a level of each kind, and a value only where it is fully defined. */
export interface Page {
  readonly repetitions: Int32Array;
  readonly definitions: Int32Array;
  readonly values: ArrayLike<unknown>;
}

interface Reader {
  readonly view: DataView;
  offset: number;
}

/** Snappy is built in. Node's results are copied, as they may share a buffer with other data. */
const CODECS: Compressors = {
  GZIP: (input, size) => new Uint8Array(gunzipSync(input, { maxOutputLength: size + 1 })),
  BROTLI: (input, size) =>
    new Uint8Array(brotliDecompressSync(input, { maxOutputLength: size + 1 })),
  ZSTD: (input, size) => decompressZstd(input, new Uint8Array(size)),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** What reading a page costs however small it is, so that many empty ones are no way round. */
const PAGE_BYTES = 1024;
const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

export function* pagesOf(
  file: Uint8Array,
  chunk: ColumnMetaData,
  path: SchemaTree[],
  budget: Budget,
): Generator<Page, undefined> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const source = readerOf(file.subarray(start, start + Number(chunk.total_compressed_size)));
  const depths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)];
  let dictionary: ArrayLike<unknown> = [];
  while (source.offset < source.view.byteLength) {
    const header = parquetHeader(source);
    const { data_page_header: first, data_page_header_v2: second } = header;
    const { num_values: count = 0, encoding } =
      first ?? second ?? header.dictionary_page_header ?? {};
    if (!encoding) throw fault('It has a page of no known encoding.');
    const stored = readerOf(take(source, header.compressed_page_size));
    budget.spendBytes(header.uncompressed_page_size);
    budget.spendBytes(PAGE_BYTES + stored.view.byteLength);
    budget.spendValues(count);
    const inflate = (): Reader => {
      const size = header.uncompressed_page_size - stored.offset;
      if (size === 0) return readerOf(new Uint8Array());
      const codec = second?.is_compressed === false ? 'UNCOMPRESSED' : chunk.codec;
      return readerOf(decompressPage(rest(stored), size, codec, CODECS));
    };
    if (header.type === 'DICTIONARY_PAGE') {
      dictionary = plainValues(inflate(), chunk, count, budget);
      continue;
    }

    // The second version keeps its levels ahead of the compressed part, and their sizes above.
    const levels = second ? stored : inflate();
    const sizes = [second?.repetition_levels_byte_length, second?.definition_levels_byte_length];
    const [repetitions, definitions] = depths.map((depth, i) => {
      const bytes = take(levels, sizes[i] ?? (depth > 0 ? sizeAhead(levels) : 0));
      return runs(bytes, 32 - Math.clz32(depth), count);
    });
    const body = second ? inflate() : levels;
    const present = definitions.reduce((sum, level) => sum + Number(level === depths[1]), 0);
    let values: ArrayLike<unknown>;
    if (present === 0 || encoding === 'PLAIN') values = plainValues(body, chunk, present, budget);
    else if (encoding === 'RLE' && chunk.type === 'BOOLEAN') {
      values = Array.from(runs(take(body, sizeAhead(body)), 1, present), Boolean);
    } else if (encoding === 'PLAIN_DICTIONARY' || encoding === 'RLE_DICTIONARY') {
      const [width] = take(body, 1);
      values = Array.from(runs(rest(body), width, present), (code) => dictionary[code]);
    } else throw fault(`It has the encoding ${encoding}, which Spark does not write by default.`);
    if (count > 0) yield { repetitions, definitions, values };
  }
}

function plainValues(
  body: Reader,
  { type }: ColumnMetaData,
  count: number,
  budget: Budget,
): ArrayLike<unknown> {
  if (type !== 'BYTE_ARRAY') return readPlain(body, type, count, undefined);
  budget.spendValues(2 * count);
  return Array.from({ length: count }, () => UTF8.decode(take(body, sizeAhead(body))));
}

/** `count` numbers of `width` bits, in Parquet's mix of repeats and packed groups of eight. */
function runs(bytes: Uint8Array, width: number, count: number): Int32Array {
  const values = new Int32Array(count);
  if (width === 0) return values;
  const scout = readerOf(bytes);
  for (let left = count; left > 0; ) {
    const header = readVarInt(scout) >>> 0;
    const [isPacked, length] = [header % 2 === 1, header >>> 1];
    if (!isPacked && length > left) throw fault('A run of values is longer than its page.');
    scout.offset += isPacked ? length * width : Math.ceil(width / 8);
    left -= isPacked ? length * 8 : length;
  }
  readRleBitPackedHybrid(readerOf(bytes), width, values, bytes.length);
  return values;
}

function readerOf(bytes: Uint8Array): Reader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

function take(reader: Reader, size: number): Uint8Array {
  const { view, offset } = reader;
  if (!(size >= 0 && offset + size <= view.byteLength)) throw fault('A page is cut short.');
  reader.offset += size;
  return new Uint8Array(view.buffer, view.byteOffset + offset, size);
}

function rest(reader: Reader): Uint8Array {
  return take(reader, reader.view.byteLength - reader.offset);
}

function sizeAhead(reader: Reader): number {
  reader.offset += 4;
  return reader.view.getUint32(reader.offset - 4, true);
}
