import { quote } from '../../validation/errors.ts';
import { Cursor } from './cursor.ts';
import { parseExpression } from './expressions.ts';
import { parseColumn } from './primary.ts';
import { CLAUSES, notRowWise } from './refusals.ts';
import type { Item, Node, Select } from './tree.ts';

const THIS = '__THIS__';

/** `SELECT items FROM __THIS__ [alias] [WHERE condition]`. */
export function parseSelect(statement: string): Select {
  const cursor = new Cursor(statement);
  if (cursor.peek().key === 'with') throw notRowWise(cursor, 'WITH');
  cursor.expect('select');
  if (cursor.peek().key === 'distinct') throw notRowWise(cursor, 'DISTINCT');
  if (![',', 'from', 'as'].includes(cursor.peek(1).key)) cursor.accept('all');
  const items = cursor.list(() => parseItem(cursor));
  cursor.expect('from');
  const table = parseTable(cursor);
  const where = cursor.accept('where') ? parseExpression(cursor) : undefined;
  const clause = CLAUSES.get(cursor.peek().key);
  if (clause) throw notRowWise(cursor, clause);
  while (cursor.accept(';'));
  if (cursor.peek().kind !== 'end') throw cursor.unexpected('the end of the statement');
  // Only now, so that a join or a GROUP BY is refused for what it is.
  return { items: items.map((item) => named(cursor, item)), table, where };
}

function parseTable(cursor: Cursor): string {
  if (cursor.peek().key === '(') throw notRowWise(cursor, 'A subquery');
  if (!cursor.isName() || cursor.peek().text.toUpperCase() !== THIS) {
    throw cursor.unexpected(`${THIS}, which stands for the rows that reach the stage`);
  }
  cursor.next();
  const alias = parseAlias(cursor, (key) => key === 'where' || CLAUSES.has(key));
  if (cursor.peek().key === ',') throw notRowWise(cursor, 'A join');
  return alias ?? THIS;
}

function parseAlias(cursor: Cursor, isKeyword: (key: string) => boolean): string | undefined {
  const isNext = cursor.accept('as') || (cursor.isName() && !isKeyword(cursor.peek().key));
  return isNext ? cursor.name() : undefined;
}

/** A value's name is empty where it has none. */
function parseItem(cursor: Cursor): Item {
  const { at } = cursor.peek();
  const isQualified = cursor.peek(1).key === '.' && cursor.peek(2).key === '*';
  if (isQualified || cursor.peek().key === '*') {
    const table = isQualified ? cursor.name() : undefined;
    cursor.accept('.');
    cursor.expect('*');
    const except = cursor.accept('except')
      ? cursor.bracketed(() => cursor.list(() => parseColumn(cursor)))
      : [];
    return { kind: 'star', table, except, at };
  }
  const node = parseExpression(cursor);
  const name = parseAlias(cursor, (key) => key === 'from') ?? ownName(node);
  return { kind: 'value', node, name, at };
}

/** A column keeps its name through a cast. */
function ownName(node: Node): string {
  const inner = node.kind === 'cast' ? node.operand : node;
  return inner.kind === 'column' ? inner.name : '';
}

function named(cursor: Cursor, item: Item): Item {
  if (item.kind === 'star' || item.name !== '') return item;
  throw cursor.error(`This expression needs a name. Put ${quote('AS name')} after it.`, item.at);
}
