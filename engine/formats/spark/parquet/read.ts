import { parquetMetadata, parquetSchema, type RowGroup, type SchemaTree } from 'hyparquet';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { quote } from '../../../validation/errors.ts';
import { type Budget, decoding, fault } from '../faults.ts';
import { type Page, pagesOf } from './pages.ts';

/** A row or a struct, in the order of its columns. A list is an array, and a map one of entries. */
export type Struct = ReadonlyMap<string, unknown>;

/** Spark's models go 7 deep. */
const DEEPEST = 12;
/** What a list or a struct takes in memory, counted in values. */
const CONTAINER = 4;

/** The rows of a Parquet file, one at a time. */
export function* parquetRows(bytes: Uint8Array, budget: Budget): Generator<Struct> {
  // A decoder that overruns then finds nothing but the file.
  const file = new Uint8Array(bytes);
  const metadata = decoding(() => parquetMetadata(file.buffer, { geoparquet: false }));
  const root = decoding(() => parquetSchema(metadata));
  for (const group of metadata.row_groups) {
    const row = decoding(() => new Assembler(file, group, budget).present([root]));
    for (let left = Number(group.num_rows); left > 0; left--) yield row.read() as Struct;
  }
}

/** The next entry of one column. Past the end, its levels are -1. */
class Cursor {
  readonly #pages: Iterator<Page, undefined>;
  readonly #depth: number;
  #page?: Page;
  #entry = 0;
  #value = 0;

  constructor(pages: Iterator<Page, undefined>, depth: number) {
    this.#pages = pages;
    this.#depth = depth;
    this.#turn();
  }

  get repetition(): number {
    return this.#page?.repetitions[this.#entry] ?? -1;
  }

  get definition(): number {
    return this.#page?.definitions[this.#entry] ?? -1;
  }

  next(): unknown {
    const page = this.#page;
    if (!page) throw fault('A column has fewer values than its rows need.');
    const value = this.definition === this.#depth ? page.values[this.#value++] : null;
    if (++this.#entry === page.definitions.length) this.#turn();
    return value;
  }

  #turn(): void {
    this.#page = decoding(() => this.#pages.next().value);
    this.#entry = 0;
    this.#value = 0;
  }
}

/** Reads the next value of a node of the schema, from the columns under it. */
interface Part {
  readonly cursors: readonly Cursor[];
  read(): unknown;
}

/** Puts the columns of a row group together again, by their levels. */
class Assembler {
  readonly #file: Uint8Array;
  readonly #group: RowGroup;
  readonly #budget: Budget;
  #column = 0;

  constructor(file: Uint8Array, group: RowGroup, budget: Budget) {
    this.#file = file;
    this.#group = group;
    this.#budget = budget;
  }

  /** For a node that is known to have a value. */
  present(path: SchemaTree[]): Part {
    const { element, children } = path[path.length - 1];
    if (path.length > DEEPEST) throw fault(`Its columns nest more than ${DEEPEST} deep.`);
    if (children.length === 0) return this.#leaf(path);
    const parts = children.map((child) => this.#any([...path, child]));
    // A list or a map only wraps its repeated node, which in turn may only wrap the item.
    const isWrapper =
      element.repetition_type === 'REPEATED' || /^(LIST|MAP)$/.test(element.converted_type ?? '');
    if (isWrapper && parts.length === 1 && path.length > 1) return parts[0];
    return {
      cursors: parts.flatMap(({ cursors }) => cursors),
      read: () => {
        this.#budget.spendValues(CONTAINER);
        const struct = new Map<string, unknown>();
        for (let i = 0; i < parts.length; i++)
          struct.set(children[i].element.name, parts[i].read());
        return struct;
      },
    };
  }

  #any(path: SchemaTree[]): Part {
    const { cursors, read } = this.present(path);
    const [lead] = cursors;
    const [repetition, definition] = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)];
    const skips = (): boolean => {
      if (lead.definition >= definition) return false;
      for (const cursor of cursors) cursor.next();
      return true;
    };
    const readList = (): unknown[] => {
      this.#budget.spendValues(CONTAINER);
      if (skips()) return [];
      const items = [read()];
      while (lead.repetition === repetition) items.push(read());
      return items;
    };
    const isRepeated = path[path.length - 1].element.repetition_type === 'REPEATED';
    return { cursors, read: isRepeated ? readList : () => (skips() ? null : read()) };
  }

  #leaf(path: SchemaTree[]): Part {
    const { name = '', type, converted_type: meaning = type } = path[path.length - 1].element;
    const chunk = this.#group.columns[this.#column++]?.meta_data;
    if (!chunk) throw fault(`It has no data for ${quote(name)}.`);
    if (!meaning) throw fault(`It has no type for ${quote(name)}.`);
    if (!/^(BOOLEAN|FLOAT|DOUBLE|UTF8|INT(32|64|_\d+))$/.test(meaning)) {
      throw fault(`It has values of the type ${meaning}, which is not supported.`);
    }
    const pages = pagesOf(this.#file, chunk, path, this.#budget);
    const cursor = new Cursor(pages, getMaxDefinitionLevel(path));
    return { cursors: [cursor], read: () => cursor.next() };
  }
}
