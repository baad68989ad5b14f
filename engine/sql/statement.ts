import type { Field } from '../frame/field.ts';
import type { Slot } from '../frame/slot.ts';
import { quote } from '../validation/errors.ts';
import type { Allowance } from './allowance.ts';
import { coerced, mismatch } from './coercion.ts';
import { type Compiled, Compiler } from './compiler.ts';
import type { Expression } from './expression.ts';
import { fail, placed } from './problem.ts';
import { Scope } from './scope.ts';
import { parseSelect } from './syntax/select.ts';
import type { Item, Node } from './syntax/tree.ts';
import { BOOLEAN, columnTypeOf } from './types.ts';

export interface Output extends Compiled {
  readonly field: Field;
}

export interface Statement {
  /** The names of the result's columns, in order. */
  readonly selected: readonly string[];
  /** Those of them that are not passed on as they came. */
  readonly outputs: readonly Output[];
  /** The parts of the WHERE that AND joins. */
  readonly conditions: readonly Compiled[];
  /** The columns that it names. It compiles to the same closures with these alone. */
  readonly mentioned: readonly string[];
  /** To be renewed before each row. */
  readonly allowance: Allowance;
}

/** Checks a statement against the columns that reach it, and compiles it over their slots. */
export function compileStatement(
  statement: string,
  fields: readonly Field[],
  slotOf: (field: Field) => Slot,
): Statement {
  const { items, table, where } = parseSelect(statement);
  const scope = new Scope(table, fields);
  const mentioned = new Set<string>();
  const compiler = new Compiler(statement, scope, (field) => {
    mentioned.add(field.name);
    return slotOf(field);
  });
  const outputs: Output[] = [];

  function expand({ table: qualifier, except, at }: Extract<Item, { kind: 'star' }>): string[] {
    placed(statement, at, () => scope.checkTable(qualifier));
    const left = new Set(except.map((it) => placed(statement, it.at, () => scope.column(it).name)));
    for (const name of left) mentioned.add(name);
    return fields.map(({ name }) => name).filter((name) => !left.has(name));
  }

  function compute({ node, name, at }: Extract<Item, { kind: 'value' }>): string[] {
    const compiled = compiler.compile(node, at);
    const source = bareColumn(scope, node, at);
    if (source?.name === name) return [name];
    const type = placed(statement, at, () => columnTypeOf(compiled.expression.type));
    // A renamed column keeps its size, its categories and the names of its positions.
    outputs.push({ ...compiled, field: { ...source, name, type } });
    scope.addAlias({ name, node, at });
    return [name];
  }

  const selected = new Set<string>();
  for (const item of items) {
    for (const name of item.kind === 'star' ? expand(item) : compute(item)) {
      if (selected.has(name)) placed(statement, item.at, () => refuseTwice(name));
      selected.add(name);
    }
  }
  const conditions = conjuncts(where).map((node) => {
    const { expression, from } = compiler.compile(node, 0);
    // AND reads text and NULL as conditions, and a bare WHERE does not.
    const asCondition = (): Expression =>
      node === where && expression.type !== BOOLEAN
        ? mismatch(expression, 'a condition')
        : coerced(expression, BOOLEAN);
    return { expression: placed(statement, node.at, asCondition), from };
  });
  const { allowance } = compiler;
  return { selected: [...selected], outputs, conditions, mentioned: [...mentioned], allowance };
}

/** The column that a compiled node stands for, if it is no more than that. */
function bareColumn(scope: Scope, node: Node, before: number): Field | undefined {
  if (node.kind !== 'column') return undefined;
  const found = scope.resolve(node, before);
  return 'node' in found ? bareColumn(scope, found.node, found.at) : found;
}

function refuseTwice(name: string): never {
  return fail(
    `Two columns would be named ${quote(name)}. To replace one, leave it out with * EXCEPT (…).`,
  );
}

function conjuncts(where: Node | undefined): Node[] {
  const found: Node[] = [];
  const pending = [where];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'operator' && node.name === 'and')
      pending.push(...node.operands.toReversed());
    else found.push(node);
  }
  return found;
}
