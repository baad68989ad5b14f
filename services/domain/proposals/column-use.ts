import { z } from 'zod';
import type { ColumnProfile } from '../datasets/profile.ts';

export const columnUseSchema = z.object({
  name: z.string(),
  role: z.enum(['label', 'number', 'category', 'text', 'vector', 'unused']),
  reason: z.string().optional().describe('Why the column is unused.'),
});
export type ColumnUse = z.infer<typeof columnUseSchema>;

export const MOST_CATEGORIES = 100;
const MOST_MISSING = 0.8;
/** With fewer values, all of them may differ by chance. */
const FEW_VALUES = 20;
/** Shorter text is taken for a name or a title. */
const FEW_WORDS = 6;

const ID_NAME = /(^|[\s._-])(id|ID|Id)$|[a-z](Id|ID)$/;

/** What a model can make of a column, judged from its profile. */
export function useOf(column: ColumnProfile): ColumnUse {
  const { name, type } = column;
  const reason = unsuitability(column);
  if (reason) return { name, role: 'unused', reason };
  if (type === 'vector') return { name, role: 'vector' };
  if (isProse(column)) return { name, role: 'text' };
  return { name, role: isNumeric(column) ? 'number' : 'category' };
}

export function isNumeric({ type }: ColumnProfile): boolean {
  return type === 'double' || type === 'long';
}

export function hasInfinity(column: ColumnProfile): boolean {
  return isNumeric(column) && (column.min === '-Infinity' || column.max === 'Infinity');
}

function unsuitability(column: ColumnProfile): string | undefined {
  const { type, count, missing } = column;
  const distinct = column.distinct ?? count;
  if (missing > MOST_MISSING * (count + missing)) return 'Most of its values are missing.';
  if (type === 'vector') return missing > 0 ? 'Some of its vectors are missing.' : undefined;
  if (type.startsWith('array')) return 'It holds lists.';
  if (type === 'date' || type === 'timestamp') {
    return 'It holds times. To use them, take out the month or the hour with SQL.';
  }
  // An empty category says something, and a filled-in number does not.
  if (distinct === 1 && (missing === 0 || isNumeric(column))) return 'It has only one value.';
  if (hasInfinity(column)) return 'It has infinite values.';
  if (isIdentifier(column, distinct)) return 'It looks like an identifier.';
  return isVaried(column) && !isProse(column)
    ? 'It has too many different values to be a category.'
    : undefined;
}

function isVaried({ type, count, distinct }: ColumnProfile): boolean {
  const values = distinct ?? count;
  const isMany = values > MOST_CATEGORIES || (count >= FEW_VALUES && values > count / 2);
  return type === 'string' && isMany;
}

/** Varied text, of which most of the values in the profile are sentences. */
function isProse(column: ColumnProfile): boolean {
  const { topValues = [] } = column;
  const sentences = topValues.filter(
    ({ value }) => `${value}`.trim().split(/\s+/).length >= FEW_WORDS,
  );
  return isVaried(column) && sentences.length > topValues.length / 2;
}

/** Named like one and with many values, or counting the rows off. */
function isIdentifier({ name, type, count, min, max }: ColumnProfile, distinct: number): boolean {
  if (ID_NAME.test(name) && distinct > Math.min(count / 2, MOST_CATEGORIES)) return true;
  // The slack allows for an approximate count, and for a few deleted rows.
  const isGapless = Number(max) - Number(min) < 1.1 * count;
  return type === 'long' && count >= FEW_VALUES && distinct > 0.95 * count && isGapless;
}
