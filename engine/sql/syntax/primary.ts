import { cast } from '../cast.ts';
import { constant } from '../expression.ts';
import { BOOLEAN, DATE, type SqlType, STRING, TIMESTAMP, type Value, VOID } from '../types.ts';
import { type Grammar, parseCall } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { isAmount, numberLiteral, parseInterval } from './literals.ts';
import { notRowWise } from './refusals.ts';
import { type Name, type Node, operator } from './tree.ts';

/** Other keywords, such as `end` and `date`, may name a column without backticks. */
const RESERVED = new Set(['and', 'as', 'else', 'from', 'or', 'select', 'then', 'when', 'where']);

/** A literal, a column, a call, a CASE or an expression in brackets. */
export function parsePrimary(cursor: Cursor, grammar: Grammar): Node {
  const { kind, key, at } = cursor.peek();
  const literal = (type: SqlType, value: Value): Node => ({ kind: 'literal', type, value, at });
  if (kind === 'number' || key === '-') {
    const text = (cursor.accept('-') ? '-' : '') + cursor.next().text;
    return { kind: 'literal', at, ...cursor.placed(at, () => numberLiteral(text)) };
  }
  if (kind === 'string') return literal(STRING, parseString(cursor));
  if (key === '(') return cursor.bracketed(grammar.expression);
  if (key === 'select') throw notRowWise(cursor, 'A subquery');
  if (!cursor.isName() || RESERVED.has(key)) throw cursor.unexpected('an expression');
  if (cursor.accept('null')) return literal(VOID, null);
  if (cursor.accept('true') || cursor.accept('false')) return literal(BOOLEAN, key === 'true');
  if (cursor.accept('case')) return parseCase(cursor, grammar, at);
  if (key === 'interval' && isAmount(cursor, 1)) {
    cursor.next();
    return parseInterval(cursor, at);
  }
  if ((key === 'date' || key === 'timestamp') && cursor.peek(1).kind === 'string') {
    cursor.next();
    const type = key === 'date' ? DATE : TIMESTAMP;
    return literal(type, cursor.placed(at, cast(constant(STRING, parseString(cursor)), type).run));
  }
  if (cursor.peek(1).key === '(') return parseCall(cursor, grammar);
  return { kind: 'column', ...parseColumn(cursor) };
}

export function parseColumn(cursor: Cursor): Name {
  const { at } = cursor.peek();
  const name = cursor.name();
  return cursor.accept('.') ? { table: name, name: cursor.name(), at } : { name, at };
}

/** Literals that follow each other are one. */
function parseString(cursor: Cursor): string {
  let text = '';
  while (cursor.peek().kind === 'string') text += cursor.next().text;
  return text;
}

/** Its operands are conditions and results in turn, and last the result for no condition. */
function parseCase(cursor: Cursor, { expression }: Grammar, at: number): Node {
  const subject = cursor.peek().key === 'when' ? undefined : expression();
  const operands: Node[] = [];
  cursor.expect('when');
  do {
    const test = expression();
    cursor.expect('then');
    operands.push(subject ? operator('=', test.at, subject, test) : test, expression());
  } while (cursor.accept('when'));
  operands.push(
    cursor.accept('else') ? expression() : { kind: 'literal', type: VOID, value: null, at },
  );
  cursor.expect('end');
  return { kind: 'operator', name: 'case', operands, at };
}
