import type { VectorColumn } from '../../../frame/column.ts';
import { SparkRandom } from '../../../frame/random.ts';
import { native } from '../../../native/addon.ts';
import type { FitContext, FitResult } from '../../../pipeline/stage.ts';
import { paramError } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import { drawsNearOne } from './gamma-draws.ts';
import { type LdaParams, priorsOf } from './params.ts';
import type { Topics } from './topics.ts';

/** Expectation maximisation holds a count for each document and topic. */
const MOST_MIXTURE_VALUES = 2 ** 27;

export function fitOnline(
  params: LdaParams,
  corpus: VectorColumn,
  context: FitContext,
): FitResult<Topics> {
  const { k, maxIter, learningOffset, learningDecay, seed } = params;
  const topicsMatrix = drawsNearOne(corpus.size * k, BigInt(seed));
  const topics = { vocabSize: corpus.size, topicsMatrix, ...priorsOf(params) };
  const nextBatch = batches(corpus.rowCount, params);
  for (let step = 1; step <= maxIter; step++) {
    const rate = (learningOffset + step) ** -learningDecay;
    native().stepTopics(corpus, nextBatch(), topics, rate, params.optimizeDocConcentration);
    context.progress(step / (maxIter + 1), `batch ${step} of ${maxIter}`);
  }
  return { fitted: topics };
}

/** Deals the rows like cards, so that each is used once before any is used again. */
function batches(rowCount: number, { subsamplingRate, seed }: LdaParams): () => Int32Array {
  const random = new SparkRandom(seed);
  const deck = new Int32Array(rowCount).map((_, row) => row);
  const batch = new Int32Array(Math.ceil(subsamplingRate * rowCount));
  let left = 0;
  return () => {
    for (let i = 0; i < batch.length; i++) {
      left ||= rowCount;
      const drawn = Math.floor(random.double() * left--);
      batch[i] = deck[drawn];
      deck[drawn] = deck[left];
      deck[left] = batch[i];
    }
    return batch.sort();
  };
}

export function fitByEm(
  params: LdaParams,
  corpus: VectorColumn,
  context: FitContext,
): FitResult<Topics> {
  const { k, maxIter } = params;
  if (corpus.rowCount * k > MOST_MIXTURE_VALUES) {
    const limit = `For em, rows times topics may come to ${grouped(MOST_MIXTURE_VALUES)}`;
    throw paramError(['k'], `${limit}, and there are ${corpus.rowCount} rows. Use online.`);
  }
  const topicsMatrix = new Float64Array(corpus.size * k);
  const topics = { vocabSize: corpus.size, topicsMatrix, ...priorsOf(params) };
  const mixtures = new Float64Array(corpus.rowCount * k);
  native().scatterTopics(corpus, topics, mixtures, new SparkRandom(params.seed).bits(31));
  for (let round = 1; round <= maxIter; round++) {
    native().refineTopics(corpus, topics, mixtures);
    context.progress(round / (maxIter + 1), `round ${round} of ${maxIter}`);
  }
  // A round measures the counts that it starts from, so one more on a copy measures the last.
  const copy = { ...topics, topicsMatrix: topicsMatrix.slice() };
  const trainingLogLikelihood = native().refineTopics(corpus, copy, mixtures);
  return { fitted: topics, summary: { trainingLogLikelihood } };
}
