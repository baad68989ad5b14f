import { z } from 'zod';
import type { Params } from '../../pipeline/stage.ts';
import { relocate, within } from '../../validation/errors.ts';
import { parse } from '../../validation/parse.ts';
import type { Files } from '../files.ts';
import { type Shape, structOf } from './cells.ts';
import { Budget, fault } from './faults.ts';
import { parseJsonFile } from './json.ts';
import { parquetRows } from './parquet/read.ts';

/** What all the folders of one import share. */
export class Reading {
  readonly budget = new Budget();
  readonly warnings = new Set<string>();
  readonly #parts = new Map<string, [path: string, bytes: Uint8Array][]>();

  constructor(files: Files) {
    for (const path of [...files.keys()].sort()) {
      const cut = path.lastIndexOf('/');
      const bytes = files.get(path);
      if (!path.startsWith('part-', cut + 1) || !bytes?.length) continue;
      const parts = this.#parts.get(path.slice(0, cut)) ?? [];
      parts.push([path, bytes]);
      this.#parts.set(path.slice(0, cut), parts);
    }
  }

  /** Spark writes each table, and each line of metadata, as a folder of parts. */
  partsOf(folder: string): readonly [path: string, bytes: Uint8Array][] {
    const parts = this.#parts.get(folder);
    if (!parts) throw fault(`There is no ${folder}/part-* file.`);
    return parts;
  }
}

const OLDEST_SPARK = 3;

const paramMap = z.record(z.string(), z.unknown());
const headerSchema = z.object({
  class: z.string(),
  sparkVersion: z.string(),
  uid: z.string(),
  paramMap,
  defaultParamMap: paramMap.default({}),
});

/** One folder of a saved model: a line of JSON, tables in Parquet, and perhaps further folders. */
export class SavedFolder {
  readonly reading: Reading;
  /** Empty, or it ends in a slash. */
  readonly path: string;
  #json: unknown;

  constructor(reading: Reading, path: string) {
    this.reading = reading;
    this.path = path;
  }

  child(name: string): SavedFolder {
    return new SavedFolder(this.reading, `${this.path}${name}/`);
  }

  metadata<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const [[path, bytes]] = this.reading.partsOf(`${this.path}metadata`);
    const read = (): z.output<Schema> => {
      this.#json ??= parseJsonFile(bytes);
      return parse(schema, this.#json);
    };
    return within([], read, path);
  }

  get header(): z.output<typeof headerSchema> {
    const header = this.metadata(headerSchema);
    if (!(Number.parseInt(header.sparkVersion, 10) < OLDEST_SPARK)) return header;
    const advice = `Load it in Spark ${OLDEST_SPARK} or later, and save it again.`;
    throw fault(`Spark ${header.sparkVersion.slice(0, 20)} saved it. ${advice}`);
  }

  /** Within Spark's ML package, as in `feature.Tokenizer`. Any other class has its full name. */
  get className(): string {
    return this.header.class.replace(/^(org\.apache\.spark\.ml|pyspark\.ml(\.pipeline)?)\./, '');
  }

  get params(): Params {
    const { defaultParamMap, paramMap } = this.header;
    return { ...defaultParamMap, ...paramMap };
  }

  rows<T>(shape: Shape<T>, table = 'data', isByPosition = false): T[] {
    const { budget } = this.reading;
    const cell = structOf(shape, isByPosition);
    const rows: T[] = [];
    for (const [path, bytes] of this.reading.partsOf(this.path + table)) {
      try {
        for (const row of parquetRows(bytes, budget)) rows.push(cell.read(row, budget));
      } catch (error) {
        throw relocate(error, [], path);
      }
    }
    return rows;
  }

  /** The only row of the folder's data. */
  row<T>(shape: Shape<T>): T {
    const rows = this.rows(shape);
    if (rows.length === 1) return rows[0];
    throw fault(`${this.path}data has ${rows.length} rows in place of one.`);
  }

  warn(warning: string): void {
    this.reading.warnings.add(warning);
  }
}
