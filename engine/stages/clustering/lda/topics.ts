import { z } from 'zod';
import { doubles } from '../../../pipeline/stage.ts';

const isWeight = (value: number): boolean => value >= 0 && value < Infinity;

export const topicsSchema = z
  .strictObject({
    vocabSize: z.int().positive(),
    /** A row for each term, with its weight in each topic. */
    topicsMatrix: doubles.refine((weights) => weights.every(isWeight)),
    docConcentration: doubles.refine((prior) => prior.length > 1 && prior.every(isWeight)),
    topicConcentration: z.number().min(0),
  })
  .refine((t) => t.topicsMatrix.length === t.vocabSize * t.docConcentration.length);
export type Topics = z.output<typeof topicsSchema>;

/** The total weight of each topic. */
export function topicTotals({ topicsMatrix, docConcentration }: Topics): Float64Array {
  const totals = new Float64Array(docConcentration.length);
  for (let i = 0; i < topicsMatrix.length; ) {
    for (let t = 0; t < totals.length; t++) totals[t] += topicsMatrix[i++];
  }
  return totals;
}
