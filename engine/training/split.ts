import { z } from 'zod';
import type { Frame } from '../frame/frame.ts';
import { randomSplit } from '../frame/random-split.ts';
import { seedValue } from '../pipeline/params.ts';
import { dataError, type InputError } from '../validation/errors.ts';
import type { TrainingRows } from './train.ts';

export const splitSchema = z.strictObject({
  weights: z
    .array(z.number().positive())
    .length(2, 'Give two weights: one for the training rows and one for the test rows')
    .describe('The shares of training and test rows. They need not sum to 1.'),
  seed: seedValue.default(0).describe("The seed of Spark's randomSplit."),
});
export type Split = z.infer<typeof splitSchema>;

export function splitRows(frame: Frame, { weights, seed }: Split): Required<TrainingRows> {
  const [train, test] = randomSplit(frame, weights, seed);
  if (train.length > 0 && test.length > 0)
    return { train: frame.take(train), test: frame.take(test) };
  throw emptySplit(train.length, test.length);
}

export function emptySplit(trainCount: number, testCount: number): InputError {
  const purpose = trainCount === 0 ? 'training' : 'testing';
  const problem = `The split leaves none of the ${trainCount + testCount} rows for ${purpose}.`;
  return dataError(`${problem} Change its weights or seed, or add rows.`, ['split', 'weights']);
}
