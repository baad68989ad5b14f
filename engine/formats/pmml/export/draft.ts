import { type Field, sizeOf } from '../../../frame/field.ts';
import type { HandleInvalid } from '../../../pipeline/params.ts';
import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { apply, expressionOf, type Operand, type Term, whenPresent } from './expressions.ts';
import { type Attributes, cannotHold, textOf } from './xml.ts';

/** PMML has a field, and in a linear model an element, for each position of a vector. */
const WIDEST_INPUT = 2 ** 16;
const MOST_FIELDS = 2 ** 18;

/** A column of the pipeline: one operand, or one for each position of a vector. */
export interface Values {
  readonly items: readonly Operand[];
  /** The column is null where this is missing. A vector of missing items need not be null. */
  readonly nullWith?: Operand;
}

export interface Input {
  readonly operand: Operand;
  isRequired: boolean;
  /** The only values that it takes. */
  choices?: readonly string[];
}

/** A field that an expression gives, or that is a result of a model. */
export interface Definition {
  readonly operand: Operand;
  readonly source: { readonly expression: Element } | { readonly result: Attributes };
}

/** One model of the chain. */
export interface Link {
  readonly model: Element;
  readonly hasTarget: boolean;
  /** The model runs only where none of these is missing. */
  readonly guards: readonly Operand[];
  /** Its results, and all that is computed before the next model. */
  readonly outputs: Definition[];
}

type Traits = Partial<Omit<Operand, 'field'>>;

/**
 * The document while the stages add to it. PMML cannot raise an error or drop a row, so a row that
 * a stage would refuse or skip is one that the MiningSchema calls invalid, or that no model runs on.
 */
export class Draft {
  readonly inputs = new Map<string, Input>();
  /** What is computed before the first model. */
  readonly derived: Definition[] = [];
  readonly links: Link[] = [];
  readonly guards: Operand[] = [];
  /** Starts the names of new fields. */
  prefix = '';
  readonly #names = new Set<string>();
  readonly #columns = new Map<string, Values>();
  #count = 0;

  addInput(field: Field): void {
    const { name, type } = field;
    const input = (wanted: string): Operand => {
      const kind = type === 'string' || type === 'boolean' ? type : 'double';
      const operand: Operand = { field: this.claim(wanted), type: kind, mayBeMissing: true };
      this.inputs.set(operand.field, { operand, isRequired: false });
      return operand;
    };
    if (type === 'vector' && sizeOf(field) > WIDEST_INPUT) {
      throw cannotHold(`column ${quote(name)}, which has more than ${WIDEST_INPUT} values`);
    }
    if (type !== 'vector') this.setScalar(name, input(name));
    else this.setVector(name, positionNames(name, sizeOf(field)).map(input));
  }

  /** A name that no other field has: the one wanted, if it is free. */
  claim(wanted: string): string {
    if (this.#names.size >= MOST_FIELDS) throw cannotHold(`more than ${MOST_FIELDS} fields`);
    let name = textOf(wanted);
    while (this.#names.has(name)) name += '_';
    this.#names.add(name);
    return name;
  }

  setScalar(column: string, operand: Operand): void {
    this.#columns.set(column, { items: [operand], nullWith: operand });
  }

  setVector(column: string, items: readonly Operand[], nullWith?: Operand): void {
    this.#columns.set(column, { items, nullWith });
  }

  values(column: string): Values {
    const values = this.#columns.get(column);
    if (!values) throw cannotHold(`column ${quote(column)}, which is not a model's answer`);
    return values;
  }

  /** The column with a boolean as 0 or 1. */
  numbers(column: string): Values {
    const values = this.values(column);
    const [flag] = values.items;
    if (flag?.type !== 'boolean') return values;
    const number = this.derive(whenPresent([flag], apply('if', flag, 1, 0)), {
      mayBeMissing: flag.mayBeMissing,
    });
    return { items: [number], nullWith: flag };
  }

  scalar(column: string): Operand {
    return this.numbers(column).items[0];
  }

  /** For a stage that refuses a null vector. */
  vector(column: string): readonly Operand[] {
    const { items, nullWith } = this.numbers(column);
    this.require(nullWith);
    return items;
  }

  derive(term: Term, traits: Traits = {}): Operand {
    return this.#define({ expression: expressionOf(term) }, traits);
  }

  /** A result of the last model. */
  result(result: Attributes, traits: Traits = {}): Operand {
    return this.#define({ result }, traits);
  }

  #define(source: Definition['source'], traits: Traits): Operand {
    const field = this.claim(`${this.prefix}.${++this.#count}`);
    const operand: Operand = { field, type: 'double', mayBeMissing: true, ...traits };
    (this.links.at(-1)?.outputs ?? this.derived).push({ operand, source });
    return operand;
  }

  addModel(model: Element, hasTarget: boolean): void {
    this.links.push({ model, hasTarget, guards: [...this.guards], outputs: [] });
  }

  /** Gives no result for a row in which `operand` is missing, unless such rows are kept. */
  require(operand: Operand | undefined, onInvalid: HandleInvalid = 'error'): void {
    if (!operand?.mayBeMissing || onInvalid === 'keep') return;
    const input = this.inputs.get(operand.field);
    if (input && onInvalid === 'error') input.isRequired = true;
    else this.guards.push({ ...operand });
    operand.mayBeMissing = false;
  }

  /** Gives no result for a row that does not meet `condition`. */
  requireThat(condition: Term): void {
    this.require(this.derive(apply('if', condition, 1)));
  }
}

export function positionNames(column: string, size: number): string[] {
  return Array.from({ length: size }, (_, j) => `${column}[${j}]`);
}
