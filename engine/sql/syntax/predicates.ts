import { BOOLEAN, STRING } from '../types.ts';
import type { Grammar } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { type Node, operator } from './tree.ts';

const NEGATABLE = new Set(['between', 'in', 'like', 'ilike', 'rlike', 'regexp']);

/** `subject`, with the IS, BETWEEN, IN or LIKE that follows it, if one does. */
export function parsePredicate(cursor: Cursor, grammar: Grammar, subject: Node): Node {
  const { at } = cursor.peek();
  const isTest = cursor.accept('is');
  const isNegated = (isTest || NEGATABLE.has(cursor.peek(1).key)) && cursor.accept('not');
  const signed = (node: Node): Node => (isNegated ? operator('not', at, node) : node);
  if (isTest) return signed(parseTest(cursor, grammar, subject, at));
  if (!NEGATABLE.has(cursor.peek().key)) return subject;
  const { key } = cursor.next();
  const list = (): Node[] => cursor.bracketed(() => cursor.list(grammar.expression));

  if (key === 'in') {
    return signed({ kind: 'operator', name: 'in', operands: [subject, ...list()], at });
  }
  if (key === 'between') {
    const above = operator('>=', at, subject, grammar.value());
    cursor.expect('and');
    return signed(operator('and', at, above, operator('<=', at, subject, grammar.value())));
  }
  if (key === 'rlike' || key === 'regexp') {
    return signed({ kind: 'call', name: 'rlike', operands: [subject, grammar.value()], at });
  }
  if (['any', 'some', 'all'].includes(cursor.peek().key) && cursor.peek(1).key === '(') {
    const connective = cursor.next().key === 'all' ? 'and' : 'or';
    return list()
      .map((pattern) => signed(operator(key, pattern.at, subject, pattern)))
      .reduce((left, right) => operator(connective, at, left, right));
  }
  const pattern = grammar.value();
  if (!cursor.accept('escape')) return signed(operator(key, at, subject, pattern));
  const { kind, text } = cursor.peek();
  if (kind !== 'string' || text.length !== 1) throw cursor.unexpected('one character in quotes');
  const mark: Node = { kind: 'literal', type: STRING, value: text, at: cursor.next().at };
  return signed(operator(key, at, subject, pattern, mark));
}

/** What follows IS or IS NOT. */
function parseTest(cursor: Cursor, grammar: Grammar, subject: Node, at: number): Node {
  if (cursor.accept('null') || cursor.accept('unknown')) {
    return { kind: 'call', name: 'isnull', operands: [subject], at };
  }
  if (cursor.accept('distinct', 'from')) {
    return operator('not', at, operator('<=>', at, subject, grammar.value()));
  }
  const value = cursor.peek().key === 'true';
  if (!cursor.accept('true') && !cursor.accept('false')) {
    throw cursor.unexpected('NULL, TRUE, FALSE or DISTINCT FROM');
  }
  return operator('<=>', at, subject, { kind: 'literal', type: BOOLEAN, value, at });
}
