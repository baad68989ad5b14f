import type { Grammar } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { parsePredicate } from './predicates.ts';
import { parsePrimary } from './primary.ts';
import { type Node, operator } from './tree.ts';
import { parseType } from './type-name.ts';

/** The operators between two values, loosest first. All associate to the left. */
const LEVELS = [
  ['=', '==', '!=', '<>', '<', '<=', '>', '>=', '<=>'],
  ['|'],
  ['^'],
  ['&'],
  ['+', '-', '||'],
  ['*', '/', '%', 'div'],
];
const LEVEL_OF = new Map(LEVELS.flatMap((keys, level) => keys.map((key) => [key, level])));

export function parseExpression(cursor: Cursor): Node {
  const grammar: Grammar = {
    expression: () => cursor.nested(() => chain('or', () => chain('and', negation))),
    value: () => cursor.nested(() => binary(0)),
  };

  function chain(key: string, parseOperand: () => Node): Node {
    let left = parseOperand();
    while (cursor.peek().key === key) left = operator(key, cursor.next().at, left, parseOperand());
    return left;
  }

  function negation(): Node {
    const { at } = cursor.peek();
    if (cursor.accept('not') || cursor.accept('!')) {
      return operator('not', at, cursor.nested(negation));
    }
    return parsePredicate(cursor, grammar, binary(0));
  }

  function binary(loosest: number): Node {
    for (let left = prefixed(); ; ) {
      const level = LEVEL_OF.get(cursor.peek().key);
      if (level === undefined || level < loosest) return left;
      const { key, at } = cursor.next();
      left = operator(key, at, left, binary(level + 1));
    }
  }

  function prefixed(): Node {
    const { key, at } = cursor.peek();
    // A minus is part of a number, or -2147483648 would be no int.
    const isSign = key === '-' && cursor.peek(1).kind === 'number';
    if (isSign || !['-', '+', '~'].includes(key)) return suffixed();
    cursor.next();
    return operator(`unary ${key}`, at, cursor.nested(prefixed));
  }

  function suffixed(): Node {
    for (let node = parsePrimary(cursor, grammar); ; ) {
      const { at } = cursor.peek();
      if (cursor.accept('::')) {
        node = { kind: 'cast', operand: node, type: parseType(cursor), isTry: false, at };
      } else if (cursor.accept('[')) {
        node = operator('[]', at, node, grammar.value());
        cursor.expect(']');
      } else return node;
    }
  }

  return grammar.expression();
}
