import { z } from 'zod';
import type { DataType } from '../../../frame/field.ts';
import { hashPosition, hashTerm, murmur3, TERM_SEED } from '../../../frame/murmur3.ts';
import { requireWidth } from '../../../frame/width.ts';
import type { Accepts } from '../../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { defineTransformer } from '../../../pipeline/stage.ts';
import { bindCounts, countColumn, type Placing } from './term-counts.ts';
import { presentTokens, TOKENS } from './tokens.ts';

const HASHABLE: Accepts = {
  ...TOKENS,
  types: ['array<string>', 'array<long>', 'array<double>', 'array<boolean>'],
};

/** A served row takes 16 bytes for each position. */
const WIDEST = 2 ** 24;

export const hashingTf = defineTransformer({
  type: 'HashingTF',
  family: 'feature',
  help: 'Counts the terms of each list in a vector, at positions that their hashes give.',
  params: z.strictObject({
    inputCol,
    outputCol,
    numFeatures: z
      .int()
      .min(1)
      .max(WIDEST)
      .default(2 ** 18)
      .describe('The size of the vector. In a larger one, fewer terms share a position.'),
    binary: z.boolean().default(false).describe('Whether to give 1 in place of each count.'),
  }),

  plan(params, columns) {
    columns.read('inputCol', HASHABLE);
    requireWidth(params.numFeatures, ['numFeatures']);
    columns.add('outputCol', { type: 'vector', size: params.numFeatures });
  },

  bind: (params, _, row) =>
    bindCounts(params, byHash(row.field(params.inputCol).type, params.numFeatures), row),

  transform(params, _, frame) {
    const { inputCol, outputCol, numFeatures } = params;
    const tokens = presentTokens(frame, inputCol);
    const place = byHash('array<string>', numFeatures);
    return tokens && new Map([[outputCol, countColumn(params, place, tokens, numFeatures)]]);
  },
});

/** A number is hashed by its little-endian bytes, and a null's hash is the seed. */
function byHash(type: DataType, size: number): Placing {
  const bytes = new Uint8Array(8);
  const view = new DataView(bytes.buffer);
  return (term) => {
    if (term === null) return hashPosition(TERM_SEED, size);
    if (typeof term === 'string') return hashPosition(hashTerm(term), size);
    if (type === 'array<double>') view.setFloat64(0, Number(term), true);
    else view.setBigInt64(0, BigInt(term), true);
    return hashPosition(murmur3(bytes, TERM_SEED, type === 'array<boolean>' ? 4 : 8), size);
  };
}
