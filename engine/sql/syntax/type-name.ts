import { quote } from '../../validation/errors.ts';
import { suggest } from '../../validation/nearest.ts';
import { arrayOf, decimal, NAMED_TYPES, type SqlType } from '../types.ts';
import type { Cursor } from './cursor.ts';

export function parseType(cursor: Cursor): SqlType {
  const { at } = cursor.peek();
  if (cursor.accept('array', '<')) {
    const item = cursor.nested(() => parseType(cursor));
    cursor.expect('>');
    return cursor.placed(at, () => arrayOf(item));
  }
  const name = cursor.name().toLowerCase();
  const type = NAMED_TYPES.get(name);
  if (!type) {
    const hint = /char$|^text$/.test(name) ? ' Use STRING.' : suggest(name, NAMED_TYPES.keys());
    throw cursor.error(`There is no type ${quote(name)}.${hint}`, at);
  }
  if (type.name !== 'decimal' || !cursor.accept('(')) return type;
  const precision = parseCount(cursor);
  const scale = cursor.accept(',') ? parseCount(cursor) : 0;
  cursor.expect(')');
  return cursor.placed(at, () => decimal(precision, scale));
}

function parseCount(cursor: Cursor): number {
  const { kind, text } = cursor.peek();
  if (kind !== 'number' || !/^\d+$/.test(text)) throw cursor.unexpected('a count of digits');
  return Number(cursor.next().text);
}
