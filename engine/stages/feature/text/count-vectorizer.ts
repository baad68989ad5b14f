import { z } from 'zod';
import type { Scalar } from '../../../frame/slot.ts';
import { compareUtf8 } from '../../../frame/spark-text.ts';
import { rowsWhere, takeIntegers } from '../../../frame/take.ts';
import { native } from '../../../native/addon.ts';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { atRow, nullError } from '../../../pipeline/row.ts';
import { defineEstimator, shared } from '../../../pipeline/stage.ts';
import { dataError, paramError, quote } from '../../../validation/errors.ts';
import { bindCounts, countColumn, type Placing } from './term-counts.ts';
import { presentTokens, TOKENS, type TokenColumn } from './tokens.ts';

const threshold = z.number().min(0);

export const countVectorizer = defineEstimator({
  type: 'CountVectorizer',
  family: 'feature',
  help: 'Learns a vocabulary, most frequent term first, and counts its terms in each list.',
  params: z.strictObject({
    inputCol,
    outputCol,
    vocabSize: z
      .int()
      .min(1)
      .default(2 ** 18)
      .describe('The most terms to keep.'),
    minDF: threshold
      .default(1)
      .describe('Terms in fewer rows than this are left out. Below 1, it is a share of the rows.'),
    maxDF: threshold
      .default(2 ** 63)
      .describe('Terms in more rows than this are left out. Below 1, it is a share of the rows.'),
    minTF: threshold
      .default(1)
      .describe("Smaller counts become 0. Below 1, it is a share of the row's tokens."),
    binary: z.boolean().default(false).describe('Whether to give 1 in place of each count.'),
  }),
  fitted: z
    .strictObject({ vocabulary: z.array(z.string()) })
    .refine(({ vocabulary }) => positionsOf(vocabulary).size === vocabulary.length),

  plan({ minDF, maxDF }, columns, fitted) {
    if (minDF < 1 === maxDF < 1) requireOrder(minDF, maxDF);
    columns.read('inputCol', TOKENS);
    const attributes = fitted?.vocabulary.map((name) => ({ name }));
    columns.add('outputCol', { type: 'vector', size: attributes?.length, attributes });
  },

  fit({ inputCol, vocabSize, minDF, maxDF }, frame, context) {
    const { offsets, items, nulls } = frame.arrays(inputCol) as TokenColumn;
    if (nulls) throw atRow(frame, nulls.indexOf(1), nullError(inputCol));
    const [least, most] = [minDF, maxDF].map((df) => (df < 1 ? df * frame.rowCount : df));
    requireOrder(least, most);
    const terms = items.dictionary;
    const { uses, rows } = shared(context, ['tally', inputCol], () =>
      native().tallyTerms(offsets, items.codes, terms.length),
    );
    const eligible = rowsWhere(
      terms.length,
      (code) => rows[code] >= Math.max(1, least) && rows[code] <= most,
    );
    if (eligible.length === 0) {
      const problem = `No term of column ${quote(inputCol)} is in enough rows and few enough`;
      throw dataError(`${problem}. Check the tokens, minDF and maxDF.`, ['minDF']);
    }
    // Comparing text is slow, so only the terms that can make the cut are sorted that way.
    const cut = takeIntegers(uses, eligible).sort().at(-vocabSize) ?? 0;
    const ranked = Array.from(eligible.filter((code) => uses[code] >= cut)).sort(
      (a, b) => uses[b] - uses[a] || compareUtf8(terms[a], terms[b]),
    );
    return { fitted: { vocabulary: ranked.slice(0, vocabSize).map((code) => terms[code]) } };
  },

  bind: (params, { vocabulary }, row) => bindCounts(params, byVocabulary(vocabulary), row),

  transform(params, { vocabulary }, frame) {
    const tokens = presentTokens(frame, params.inputCol);
    const counts =
      tokens && countColumn(params, byVocabulary(vocabulary), tokens, vocabulary.length);
    return counts && new Map([[params.outputCol, counts]]);
  },
});

function requireOrder(least: number, most: number): void {
  if (least <= most) return;
  throw paramError(['maxDF'], `maxDF comes to ${most}, which is below minDF, ${least}.`);
}

/** A model is bound for each batch and each choice of columns, and indexed only once. */
const indexes = new WeakMap<readonly string[], ReadonlyMap<Scalar, number>>();

function positionsOf(vocabulary: readonly string[]): ReadonlyMap<Scalar, number> {
  const positions = indexes.get(vocabulary) ?? new Map(vocabulary.map((term, i) => [term, i]));
  indexes.set(vocabulary, positions);
  return positions;
}

function byVocabulary(vocabulary: readonly string[]): Placing {
  const positions = positionsOf(vocabulary);
  return (term) => positions.get(term) ?? -1;
}
