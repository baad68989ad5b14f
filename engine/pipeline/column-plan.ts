import { type DataType, type Field, isScalarType } from '../frame/field.ts';
import { type Path, paramError, quote } from '../validation/errors.ts';
import { suggest } from '../validation/nearest.ts';

/** The column types that a param accepts. */
export interface Accepts {
  readonly types: readonly DataType[];
  /** Ends the sentence "… needs". */
  readonly wording: string;
}

export const NUMERIC: Accepts = { types: ['double', 'long'], wording: 'a numeric column' };
export const NUMERIC_OR_BOOLEAN: Accepts = { ...NUMERIC, types: ['double', 'long', 'boolean'] };
export const VECTOR: Accepts = { types: ['vector'], wording: 'a vector column' };

/** A column's name, and the param that gave it. */
export interface ColumnRef {
  readonly name: string;
  readonly path: Path;
}

/** A column, or the key of the param that names it. */
export type ColumnParam<P> = ColumnRef | (keyof P & string);

export interface PlannedOutput {
  readonly field: Field;
  /** The columns that it is computed from. */
  readonly from: readonly string[];
}

/** What one stage does with columns. */
export interface StepPlan {
  /** The columns that fitting reads: those for scoring, and labels and weights. */
  readonly reads: readonly string[];
  /** Those columns as they reach the stage. */
  readonly readFields: readonly Field[];
  readonly outputs: readonly PlannedOutput[];
  /** For each condition that a row has to meet, the columns that decide it. */
  readonly conditions: readonly (readonly string[])[];
  /** The columns that later stages see, in order. By default, all that reach it and its outputs. */
  readonly shown?: readonly string[];
}

/** Checks a stage's columns against those that reach it, and records what it reads and adds. */
export class ColumnPlan<P> implements StepPlan {
  readonly reads: string[] = [];
  readonly readFields: Field[] = [];
  readonly outputs: PlannedOutput[] = [];
  readonly conditions: (readonly string[])[] = [];
  shown?: readonly string[];
  readonly #scoringReads: string[] = [];
  readonly #params: P;
  readonly #fields: ReadonlyMap<string, Field>;

  constructor(params: P, fields: ReadonlyMap<string, Field>) {
    this.#params = params;
    this.#fields = fields;
  }

  /** The columns that reach the stage, in order. */
  get available(): Field[] {
    return [...this.#fields.values()];
  }

  /** A column that scoring reads. */
  read(column: ColumnParam<P>, accepts: Accepts): Field {
    const field = this.learnFrom(column, accepts);
    this.#scoringReads.push(field.name);
    return field;
  }

  /** A column that only fitting reads. */
  learnFrom(column: ColumnParam<P>, accepts: Accepts): Field {
    const { name, path } = this.#resolve(column);
    const field = this.#fields.get(name);
    if (!field) {
      const hint = hintFor(name, this.available, accepts);
      throw paramError(path, `There is no column ${quote(name)}.${hint}`);
    }
    if (!accepts.types.includes(field.type)) {
      const problem = `Column ${quote(name)} is of type ${field.type}`;
      const advice = adviceFor(field.type, accepts);
      throw paramError(path, `${problem}, and ${path[0]} needs ${accepts.wording}.${advice}`);
    }
    this.reads.push(name);
    this.readFields.push(field);
    return field;
  }

  /** A new column, computed from all columns read so far unless `from` narrows that. */
  add(column: ColumnParam<P>, field: Omit<Field, 'name'>, from?: readonly string[]): void {
    const { name, path } = this.#resolve(column);
    if (this.#fields.has(name) || this.outputs.some((output) => output.field.name === name)) {
      throw paramError(path, `Column ${quote(name)} already exists. Choose another name.`);
    }
    this.outputs.push({ field: { ...field, name }, from: from ?? [...this.#scoringReads] });
  }

  /** As `add`, but it takes the place of any column of that name. `bind` finds that in `incoming`. */
  define(field: Field, from: readonly string[]): void {
    this.outputs.push({ field, from });
  }

  /** A condition that skips rows. It is checked only where `from` is at hand, and asks for no input. */
  require(from: readonly string[]): void {
    this.conditions.push(from);
  }

  /** Hides all other columns from later stages. Replies and evaluators can still read them. */
  show(names: readonly string[]): void {
    this.shown = names;
  }

  #resolve(column: ColumnParam<P>): ColumnRef {
    if (typeof column !== 'string') return column;
    const name = this.#params[column];
    if (typeof name !== 'string') throw paramError([column], `${column} is required.`);
    return { name, path: [column] };
  }
}

/** Where a vector is needed, a scalar with a similar name is no help. */
function hintFor(name: string, fields: readonly Field[], { types }: Accepts): string {
  const needsVector = types.every((type) => type === 'vector');
  const candidates = fields.filter(({ type }) => !needsVector || type === 'vector');
  if (needsVector && candidates.length === 0) {
    return ' A VectorAssembler or an RFormula makes a vector from other columns.';
  }
  return suggest(
    name,
    candidates.map((field) => field.name),
  );
}

function adviceFor(type: DataType, accepts: Accepts): string {
  if (type === 'string' && accepts.types.includes('double')) {
    return ' A StringIndexer turns text into numbers.';
  }
  const needsAssembling = accepts.types.includes('vector') && NUMERIC.types.includes(type);
  return needsAssembling ? ' A VectorAssembler makes one from numeric columns.' : '';
}

/** Refuses fitted data that was made for vectors of another size, as an edited file may hold. */
export function requireSize(field: Field, size: number): void {
  if (field.size === size) return;
  const detail = `Column ${quote(field.name)} has ${field.size} values, but the stage was fitted on ${size}.`;
  throw paramError([], detail);
}

/** Why `fields` cannot supply a model's input, to end "The data …". Undefined if they can. */
export function misfit(fields: readonly Field[], input: Field): string | undefined {
  const found = fields.find(({ name }) => name === input.name);
  if (!found) {
    const names = fields.map(({ name }) => name);
    return `has no column ${quote(input.name)}.${suggest(input.name, names)}`;
  }
  if (input.isUntyped && isScalarType(found.type)) return undefined;
  const [has, needs] = [found, input].map(({ type, size }) =>
    size === undefined ? type : `${type} of ${size}`,
  );
  if (has === needs || [found, input].every(({ type }) => NUMERIC.types.includes(type))) {
    return undefined;
  }
  return `has ${quote(input.name)} as ${has}, and the model needs ${needs}.`;
}
