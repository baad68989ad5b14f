import type { Field } from '../frame/field.ts';
import { quote } from '../validation/errors.ts';
import { suggest } from '../validation/nearest.ts';
import { fail } from './problem.ts';
import { unrepeatable } from './syntax/refusals.ts';
import type { Name, Node } from './syntax/tree.ts';

/** An expression that the SELECT names, which later ones may use. */
export interface Alias {
  readonly name: string;
  readonly node: Node;
  /** Where it stands in the statement. */
  readonly at: number;
}

/** What the names in a statement stand for. They match in any case, and an exact match wins. */
export class Scope {
  readonly #table: string;
  readonly #fields = new Map<string, Field[]>();
  readonly #aliases = new Map<string, Alias[]>();

  constructor(table: string, fields: readonly Field[]) {
    this.#table = table;
    for (const field of fields) enter(this.#fields, field);
  }

  addAlias(alias: Alias): void {
    enter(this.#aliases, alias);
  }

  checkTable(table: string | undefined): void {
    if (table === undefined || table.toLowerCase() === this.#table.toLowerCase()) return;
    fail(`${quote(table)} is not the table, ${this.#table}. A name with a dot needs backticks.`);
  }

  /** A column or, failing that, an alias that stands before offset `before`. */
  resolve({ name, table }: Name, before: number): Field | Alias {
    this.checkTable(table);
    const aliases = table === undefined ? (this.#aliases.get(name.toLowerCase()) ?? []) : [];
    const found =
      pick(name, this.#fields.get(name.toLowerCase()) ?? []) ??
      pick(
        name,
        aliases.filter(({ at }) => at < before),
      );
    if (found) return found;
    const hint =
      aliases.length > 0
        ? ' An alias is known only to the SELECT, after it is given.'
        : suggest(
            name,
            [...this.#fields.values()].flat().map((field) => field.name),
          );
    return fail(unrepeatable(name.toLowerCase()) ?? `There is no column ${quote(name)}.${hint}`);
  }

  column(name: Name): Field {
    return this.resolve(name, 0) as Field;
  }
}

function enter<T extends { readonly name: string }>(index: Map<string, T[]>, entry: T): void {
  const key = entry.name.toLowerCase();
  index.set(key, [...(index.get(key) ?? []), entry]);
}

function pick<T extends { readonly name: string }>(
  name: string,
  found: readonly T[],
): T | undefined {
  if (found.length <= 1) return found[0];
  const names = found.map((entry) => quote(entry.name)).join(' or ');
  return found.find((entry) => entry.name === name) ?? fail(`${quote(name)} could be ${names}.`);
}
