import { STRING } from '../types.ts';
import type { Cursor } from './cursor.ts';
import { checkCallable, notRowWise } from './refusals.ts';
import type { Node } from './tree.ts';
import { parseType } from './type-name.ts';

/** The parts of the grammar that a call's arguments are made of. */
export interface Grammar {
  expression(): Node;
  /** An expression with no AND, OR, NOT or predicate outside brackets. */
  value(): Node;
}

const TRIMS: ReadonlyMap<string, string> = new Map([
  ['both', 'trim'],
  ['leading', 'ltrim'],
  ['trailing', 'rtrim'],
]);

/** A name and its arguments, some of which SQL parts with keywords. */
export function parseCall(cursor: Cursor, grammar: Grammar): Node {
  const { at } = cursor.peek();
  const name = cursor.name().toLowerCase();
  checkCallable(cursor, name, at);
  const call = cursor.bracketed(() => parseArguments(cursor, grammar, name, at));
  if (cursor.peek().key === 'over') throw notRowWise(cursor, 'A window');
  return call;
}

function parseArguments(cursor: Cursor, grammar: Grammar, name: string, at: number): Node {
  const { expression, value } = grammar;
  const call = (operands: Node[], called = name): Node => ({
    kind: 'call',
    name: called,
    operands,
    at,
  });
  const andRest = (...first: Node[]): Node =>
    call(cursor.accept(',') ? [...first, ...cursor.list(expression)] : first);
  const keyword = (): Node => ({
    kind: 'literal',
    type: STRING,
    at: cursor.peek().at,
    value: cursor.name(),
  });
  if (cursor.peek().key === ')') return call([]);

  switch (name) {
    case 'cast':
    case 'try_cast': {
      const operand = expression();
      cursor.expect('as');
      return { kind: 'cast', operand, type: parseType(cursor), isTry: name !== 'cast', at };
    }
    case 'extract': {
      const field = keyword();
      cursor.expect('from');
      return call([field, expression()]);
    }
    case 'timestampadd':
    case 'timestampdiff':
      return andRest(keyword());
    case 'position': {
      const sought = value();
      return cursor.accept('in') ? call([sought, value()]) : andRest(sought);
    }
    case 'substr':
    case 'substring': {
      const text = expression();
      if (!cursor.accept('from')) return andRest(text);
      return call([text, value(), ...(cursor.accept('for') ? [value()] : [])]);
    }
    case 'trim': {
      const side = [')', ','].includes(cursor.peek(1).key)
        ? undefined
        : TRIMS.get(cursor.peek().key);
      if (side) cursor.next();
      if (cursor.accept('from')) return call([expression()], side);
      const first = expression();
      if (!side && cursor.peek().key !== 'from') return andRest(first);
      cursor.expect('from');
      return call([first, expression()], side);
    }
    default:
      return andRest(expression());
  }
}
