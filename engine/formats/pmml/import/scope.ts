import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { malformed } from './problems.ts';
import type { Run } from './run.ts';
import type { Source } from './values.ts';

export interface NamedField extends Source {
  readonly depth: number;
  /** The DataField that says which values are valid, if the field is one of the document's inputs. */
  readonly declaration?: Element;
}

/** What is the same throughout a document. */
export interface Globals {
  readonly run: Run;
  readonly dataFields: ReadonlyMap<string, Element>;
  readonly functions: ReadonlyMap<string, Element>;
  /** The functions whose bodies are being bound. */
  readonly calling: Set<string>;
}

const BINDING = Symbol('binding');

/** The fields that a part of the document can name. Each is bound when it is first asked for. */
export class Scope {
  readonly globals: Globals;
  readonly #parent?: Scope;
  readonly #fields = new Map<string, NamedField | (() => NamedField) | typeof BINDING>();

  constructor(globals: Globals, parent?: Scope) {
    this.globals = globals;
    this.#parent = parent;
  }

  inner(): Scope {
    return new Scope(this.globals, this);
  }

  define(name: string, field: NamedField | (() => NamedField)): void {
    if (this.#fields.has(name)) throw malformed(`defines the field ${quote(name)} twice`);
    this.#fields.set(name, field);
  }

  /** As `define`, but it takes the place of any field of that name. */
  redefine(name: string, field: NamedField): void {
    this.#fields.set(name, field);
  }

  find(name: string): NamedField {
    const field = this.lookUp(name);
    if (field) return field;
    const isInactive = this.globals.dataFields.has(name);
    const problem = isInactive ? 'is not active in its MiningSchema' : 'it does not define';
    throw malformed(`uses the field ${quote(name)}, which ${problem}`);
  }

  lookUp(name: string): NamedField | undefined {
    let owner: Scope | undefined = this;
    while (owner && !owner.#fields.has(name)) owner = owner.#parent;
    if (!owner) return undefined;
    let field = owner.#fields.get(name);
    if (!field) return undefined;
    if (field === BINDING) throw malformed(`defines the field ${quote(name)} in terms of itself`);
    if (typeof field === 'function') {
      owner.#fields.set(name, BINDING);
      field = field();
      owner.#fields.set(name, field);
    }
    this.globals.run.reach(field.depth);
    return field;
  }
}
