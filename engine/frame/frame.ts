import {
  type ArrayColumn,
  type Column,
  isVectorColumn,
  type NumberColumn,
  type StringColumn,
  type VectorColumn,
} from './column.ts';
import type { Field } from './field.ts';
import { takeColumn, takeIntegers } from './take.ts';

interface Entry {
  readonly field: Field;
  readonly column: () => Column;
  readonly isHidden?: boolean;
}

export interface NamedColumn {
  readonly field: Field;
  readonly column: Column;
}

/** An immutable table of typed columns. */
export class Frame {
  readonly rowCount: number;
  readonly #entries: ReadonlyMap<string, Entry>;
  /** Where each row stood in the table that this one was taken from, for error messages. */
  readonly #origins: Int32Array | null;

  private constructor(rowCount: number, entries: readonly Entry[], origins: Int32Array | null) {
    this.rowCount = rowCount;
    this.#entries = new Map(entries.map((entry) => [entry.field.name, entry]));
    this.#origins = origins;
  }

  static of(rowCount: number, columns: readonly NamedColumn[]): Frame {
    return new Frame(rowCount, [], null).with(columns);
  }

  /** The columns that a stage sees. */
  get fields(): Field[] {
    return [...this.#entries.values()].flatMap(({ field, isHidden }) => (isHidden ? [] : field));
  }

  /** Those, and the ones that `showing` has hidden. */
  get allFields(): Field[] {
    return Array.from(this.#entries.values(), (entry) => entry.field);
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  field(name: string): Field {
    return this.#entry(name).field;
  }

  column(name: string): Column {
    return this.#entry(name).column();
  }

  numbers(name: string): NumberColumn {
    return this.#columnOfKind(name, 'number');
  }

  strings(name: string): StringColumn {
    return this.#columnOfKind(name, 'string');
  }

  vectors(name: string): VectorColumn {
    return this.#columnOfKind(name, 'dense', 'sparse');
  }

  arrays(name: string): ArrayColumn {
    return this.#columnOfKind(name, 'array');
  }

  /** The position, from 0, that `row` had before any split or skip. */
  origin(row: number): number {
    return this.#origins ? this.#origins[row] : row;
  }

  /** For a batch of a longer table, whose first row stands at `first` there. */
  numberedFrom(first: number): Frame {
    const origins = new Int32Array(this.rowCount).map((_, row) => first + row);
    return new Frame(this.rowCount, [...this.#entries.values()], origins);
  }

  /** This frame and more columns. One with an existing name takes that column's place. */
  with(columns: readonly NamedColumn[]): Frame {
    const added = columns.map(({ field, column }) => ({
      field: isVectorColumn(column) ? { ...field, size: column.size } : field,
      column: () => column,
    }));
    const names = new Set(added.map(({ field }) => field.name));
    // A hidden column has no place to take.
    const kept = [...this.#entries.values()].filter(
      ({ field, isHidden }) => !(isHidden && names.has(field.name)),
    );
    return new Frame(this.rowCount, [...kept, ...added], this.#origins);
  }

  select(names: Iterable<string>): Frame {
    const entries = Array.from(names, (name) => ({ ...this.#entry(name), isHidden: false }));
    return new Frame(this.rowCount, entries, this.#origins);
  }

  without(names: readonly string[]): Frame {
    if (!names.some((name) => this.has(name))) return this;
    const entries = [...this.#entries.values()].filter(({ field }) => !names.includes(field.name));
    return new Frame(this.rowCount, entries, this.#origins);
  }

  /** Leaves in `fields` only those of `names` that it has, in that order. The rest stay readable. */
  showing(names: readonly string[]): Frame {
    const shown = new Set(names);
    const entries = [
      ...names.flatMap((name) => this.#entries.get(name) ?? []),
      ...[...this.#entries.values()].filter(({ field }) => !shown.has(field.name)),
    ].map((entry) => ({ ...entry, isHidden: !shown.has(entry.field.name) }));
    return new Frame(this.rowCount, entries, this.#origins);
  }

  /** The given rows, in the given order. A column is copied only when it is first read. */
  take(rows: Int32Array): Frame {
    const entries = Array.from(this.#entries.values(), ({ column, ...rest }) => {
      let taken: Column | undefined;
      return { ...rest, column: () => (taken ??= takeColumn(column(), rows)) };
    });
    const origins = this.#origins ? takeIntegers(this.#origins, rows) : rows;
    return new Frame(rows.length, entries, origins);
  }

  #entry(name: string): Entry {
    const entry = this.#entries.get(name);
    if (!entry) throw new Error(`The frame has no column ${name}`);
    return entry;
  }

  #columnOfKind<Kind extends Column['kind']>(
    name: string,
    ...kinds: Kind[]
  ): Extract<Column, { kind: Kind }> {
    const column = this.column(name);
    if (!kinds.includes(column.kind as Kind)) throw new Error(`${name} is a ${column.kind} column`);
    return column as Extract<Column, { kind: Kind }>;
  }
}
