import { expect } from 'vitest';
import type { Reply } from './http.ts';

/** `words` are the limit's value and its setting, as the refusal gives them. */
export function expectRefusal(reply: Reply, status: number, words: string): void {
  expect({ status: reply.status, text: reply.text }).toEqual({
    status,
    text: expect.stringContaining(words),
  });
}

export function nested(depth: number, opening: string, inner: string, closing: string): string {
  return opening.repeat(depth) + inner + closing.repeat(depth);
}

export function counting<T>(length: number, item: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => item(index));
}

/** A header and one row. */
export function wideCsv(columns: number, prefix = 'c'): string {
  return `${counting(columns, (i) => prefix + i)}\n${counting(columns, (i) => i)}\n`;
}

/** Twelve rows, in which `kind` has three values and `id` twelve. */
export const SMALL_CSV = `x,z,kind,id,label\n${counting(12, (i) => [i, i % 5, `k${i % 3}`, `i${i}`, 2 * i]).join('\n')}\n`;

export const ASSEMBLER = { type: 'VectorAssembler', inputCols: ['x', 'z'], outputCol: 'features' };

export function expansion(degree: number): object {
  return { type: 'PolynomialExpansion', inputCol: 'features', outputCol: 'products', degree };
}

export function hasher(numFeatures: number, outputCol = 'hashed'): object {
  return { type: 'FeatureHasher', inputCols: ['kind'], outputCol, numFeatures };
}

export function selecting(expression: string): object {
  return { type: 'SQLTransformer', statement: `SELECT *, ${expression} AS s FROM __THIS__` };
}

/** A training on `SMALL_CSV`, as the dataset `small`. */
export function training(stages: readonly object[], more: object = {}): object {
  return { model: 'tried', dataset: 'small', pipeline: { stages }, ...more };
}
