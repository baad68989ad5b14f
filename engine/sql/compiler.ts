import type { Field } from '../frame/field.ts';
import type { Slot } from '../frame/slot.ts';
import { quote } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';
import { nearest } from '../validation/nearest.ts';
import { Allowance } from './allowance.ts';
import { cast } from './cast.ts';
import { constant, type Expression, folded } from './expression.ts';
import { FUNCTIONS, OPERATORS } from './functions/catalogue.ts';
import type { Definition } from './functions/definition.ts';
import { shifted } from './functions/time-arithmetic.ts';
import { DEEPEST_CHAIN, MOST_OPERATIONS } from './limits.ts';
import { detailOf, errorAt, fail, placed } from './problem.ts';
import type { Scope } from './scope.ts';
import { readSlot } from './slots.ts';
import type { Node } from './syntax/tree.ts';

export interface Compiled {
  readonly expression: Expression;
  /** The columns that it reads. */
  readonly from: readonly string[];
}

type Application = Extract<Node, { kind: 'call' | 'operator' }>;

/** Turns the syntax trees of one statement into typed closures over slots. */
export class Compiler {
  readonly allowance = new Allowance();
  readonly #statement: string;
  readonly #scope: Scope;
  readonly #slotOf: (field: Field) => Slot;
  #operations = 0;
  #read = new Set<string>();

  constructor(statement: string, scope: Scope, slotOf: (field: Field) => Slot) {
    this.#statement = statement;
    this.#scope = scope;
    this.#slotOf = slotOf;
  }

  /** It may use the aliases that stand before offset `before`. */
  compile(node: Node, before: number): Compiled {
    this.#read = new Set();
    return { expression: this.#visit(node, before, 1), from: [...this.#read] };
  }

  #visit(node: Node, before: number, depth: number): Expression {
    const here = <T>(work: () => T): T => placed(this.#statement, node.at, work);
    here(() => this.#count(depth));
    const visit = (child: Node): Expression => this.#visit(child, before, depth + 1);
    switch (node.kind) {
      case 'literal':
        return { ...constant(node.type, node.value), isLiteral: true };
      case 'interval':
        return here(() => fail('An INTERVAL can only be added to a time, or taken from one.'));
      case 'cast': {
        const operand = visit(node.operand);
        const result = here(() => cast(operand, node.type, node.isTry ? 'null' : 'fail'));
        return { ...result, isLiteral: false };
      }
      case 'column': {
        const found = here(() => this.#scope.resolve(node, before));
        if ('node' in found)
          return { ...this.#visit(found.node, found.at, depth + 1), isLiteral: false };
        this.#read.add(found.name);
        return readSlot(found, this.#slotOf(found));
      }
      default: {
        const { definition, operands } = here(() => applicationOf(node));
        return this.#apply(node, definition, operands.map(visit));
      }
    }
  }

  #count(depth: number): void {
    if (depth > DEEPEST_CHAIN) fail(`An expression is more than ${DEEPEST_CHAIN} operations deep.`);
    if (++this.#operations > MOST_OPERATIONS) {
      fail(
        `The statement has more than ${grouped(MOST_OPERATIONS)} operations, with its aliases written out.`,
      );
    }
  }

  #apply({ name, at }: Application, definition: Definition, operands: Expression[]): Expression {
    try {
      const result = { ...this.allowance.charged(definition.build(operands)), isLiteral: false };
      return operands.every(({ isConstant }) => isConstant) ? folded(result) : result;
    } catch (error) {
      throw errorAt(this.#statement, at, `${quote(name)} cannot be used so. ${detailOf(error)}`);
    }
  }
}

function applicationOf(node: Application): { definition: Definition; operands: readonly Node[] } {
  const { kind, name, operands } = node;
  const interval = operands.find((operand) => operand.kind === 'interval');
  if (
    interval &&
    kind === 'operator' &&
    (name === '+' || (name === '-' && interval === operands[1]))
  ) {
    const build: Definition['build'] = ([time]) => shifted(time, interval, name === '+' ? 1 : -1);
    return {
      definition: { fewest: 1, most: 1, build },
      operands: operands.filter((it) => it !== interval),
    };
  }
  const definition = (kind === 'call' ? FUNCTIONS : OPERATORS).get(name);
  if (!definition) {
    const likely = nearest(name, FUNCTIONS.keys());
    fail(`There is no function ${quote(name)}.${likely ? ` Did you mean ${quote(likely)}?` : ''}`);
  }
  const { fewest, most } = definition;
  if (operands.length >= fewest && operands.length <= most) return { definition, operands };
  const range = most === Infinity ? `${fewest} or more` : `${fewest} to ${most}`;
  const count = fewest === most ? fewest : range;
  return fail(
    `${quote(name)} takes ${count} argument${count === 1 ? '' : 's'}, not ${operands.length}.`,
  );
}
