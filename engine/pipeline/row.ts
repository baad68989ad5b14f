import type { Field } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import {
  type ArraySlot,
  createSlot,
  type NumberSlot,
  type ScalarSlot,
  type Slot,
  type StringSlot,
  type VectorSlot,
} from '../frame/slot.ts';
import { InputError, type Path, quote, relocate } from '../validation/errors.ts';
import type { StepPlan } from './column-plan.ts';
import type { Work } from './demand.ts';

/** Reads a stage's input slots and writes its output slots. Returns false to skip the row. */
export type RowFunction = () => boolean;

/** The reusable row as one step sees it: a slot for each column, made when it is first asked for. */
export class RowBinder {
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #wanted: ReadonlySet<string>;
  readonly #slots = new Map<string, Slot>();
  #step?: { readonly incoming: RowBinder; readonly plan: StepPlan; readonly work: Work };

  constructor(fields: ReadonlyMap<string, Field>, wanted: ReadonlySet<string> = new Set()) {
    this.#fields = fields;
    this.#wanted = wanted;
  }

  /** The row for the next step, in which that step's outputs have slots of their own. */
  next(plan: StepPlan, work: Work): RowBinder {
    const row = new RowBinder(
      new Map(plan.outputs.map(({ field }) => [field.name, field])),
      new Set(work.outputs.map(({ field }) => field.name)),
    );
    row.#step = { incoming: this, plan, work };
    return row;
  }

  /** The row as it reaches the step, for one that reads a column and redefines it. */
  get incoming(): RowBinder {
    return this.#step?.incoming ?? this;
  }

  /** The columns that the step's plan read. */
  get readFields(): readonly Field[] {
    return this.#step?.plan.readFields ?? [];
  }

  /** Whether anything will read this output. An unwanted output's inputs may not be filled. */
  wants(name: string): boolean {
    return this.#wanted.has(name);
  }

  /** Whether to check the plan's condition at this position. If not, its inputs may not be filled. */
  checks(condition: number): boolean {
    return this.#step?.work.conditions.includes(condition) ?? false;
  }

  field(name: string): Field {
    return this.#owner(name).#fields.get(name) as Field;
  }

  slot(name: string): Slot {
    const slots = this.#owner(name).#slots;
    const slot = slots.get(name) ?? createSlot(this.field(name));
    slots.set(name, slot);
    return slot;
  }

  #owner(name: string): RowBinder {
    for (let row: RowBinder = this; ; row = row.incoming) {
      if (row.#fields.has(name)) return row;
      if (!row.#step) throw new Error(`The row has no column ${name}`);
    }
  }

  number(name: string): NumberSlot {
    return this.#slotOfKind(name, 'number');
  }

  string(name: string): StringSlot {
    return this.#slotOfKind(name, 'string');
  }

  scalar(name: string): ScalarSlot {
    return this.#slotOfKind(name, 'number', 'string');
  }

  vector(name: string): VectorSlot {
    return this.#slotOfKind(name, 'vector');
  }

  array(name: string): ArraySlot {
    return this.#slotOfKind(name, 'array');
  }

  #slotOfKind<Kind extends Slot['kind']>(
    name: string,
    ...kinds: Kind[]
  ): Extract<Slot, { kind: Kind }> {
    const slot = this.slot(name);
    if (!kinds.includes(slot.kind as Kind)) throw new Error(`${name} is a ${slot.kind} slot`);
    return slot as Extract<Slot, { kind: Kind }>;
  }
}

/** Runs each function in turn, until one skips the row. */
export function inSequence(functions: readonly RowFunction[]): RowFunction {
  if (functions.length === 1) return functions[0];
  return () => {
    for (let i = 0; i < functions.length; i++) if (!functions[i]()) return false;
    return true;
  };
}

/** A value that a stage cannot take. Whoever runs the row function adds which row it was. */
export class ValueError extends InputError {
  readonly column: string;

  /** `problem` ends the sentence "Column X …". `path` is the param that would allow the value. */
  constructor(column: string, problem: string, path: Path = []) {
    const detail = `Column ${quote(column)} ${problem}`;
    super('invalid-data', detail, [{ path, detail }]);
    this.column = column;
  }
}

/** For a stage that has no way to handle a null. */
export function nullError(column: string): ValueError {
  return new ValueError(column, 'is null, and this stage needs a value.');
}

/** For a value that one of the `choices` of handleInvalid would let through. */
export function invalidValue(
  column: string,
  problem: string,
  choices = '"keep" or "skip"',
): ValueError {
  const advice = `Set handleInvalid to ${choices} to allow that.`;
  return new ValueError(column, `${problem}. ${advice}`, ['handleInvalid']);
}

/** `error`, led by the number that `row` has in the user's dataset, counting from 1. */
export function atRow(frame: Frame, row: number, error: unknown): unknown {
  return relocate(error, [], `Row ${frame.origin(row) + 1}`);
}
