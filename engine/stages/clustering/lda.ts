import { rowOfEntry, type VectorColumn } from '../../frame/column.ts';
import { MOST_DESCRIBED } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { seed } from '../../pipeline/params.ts';
import { atRow, nullError, ValueError } from '../../pipeline/row.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { presentVectors } from '../../pipeline/training-columns.ts';
import { dataError, paramError, quote } from '../../validation/errors.ts';
import { grouped } from '../../validation/grouped.ts';
import { fitByEm, fitOnline } from './lda/fit.ts';
import { inferrer } from './lda/inference.ts';
import { ldaParams, priorsOf } from './lda/params.ts';
import { describeTopics, likelihoodOf } from './lda/summary.ts';
import { topicsSchema } from './lda/topics.ts';

const MOST_WEIGHTS = 2 ** 25;

/** Spark infers from the default seed of its model's class, whatever the fit's was. */
const INFERENCE_SEED = BigInt(
  seed('org.apache.spark.ml.clustering.LocalLDAModel').parse(undefined),
);

export const lda = defineEstimator({
  type: 'LDA',
  family: 'clustering',
  help: 'Finds topics in term counts, and gives the share of each topic in a document.',
  params: ldaParams,
  fitted: topicsSchema,

  plan(params, columns, fitted) {
    const { k } = params;
    priorsOf(params);
    const features = columns.read('featuresCol', VECTOR);
    if (features.size !== undefined && features.size * k > MOST_WEIGHTS) {
      const problem = `${k} topics of ${features.size} terms are over ${grouped(MOST_WEIGHTS)} weights`;
      throw paramError(['k'], `${problem}. Use fewer topics or a smaller vocabulary.`);
    }
    if (fitted) requireSize(features, fitted.vocabSize);
    if (fitted && fitted.docConcentration.length !== k) {
      throw paramError(
        ['k'],
        `k is ${k}, and the fit has ${fitted.docConcentration.length} topics.`,
      );
    }
    columns.add('topicDistributionCol', { type: 'vector', size: k });
  },

  fit(params, frame, context) {
    const fit = params.optimizer === 'em' ? fitByEm : fitOnline;
    return fit(params, corpusOf(frame, params.featuresCol), context);
  },

  summarize: ({ featuresCol }, topics, scored) => ({
    topics: describeTopics(topics, scored.field(featuresCol)),
    ...likelihoodOf(topics, scored.vectors(featuresCol)),
  }),

  bind({ featuresCol, topicDistributionCol }, topics, row) {
    const input = row.vector(featuresCol);
    const output = row.vector(topicDistributionCol);
    const infer = inferrer(topics, INFERENCE_SEED);
    return () => {
      if (input.isNull) throw nullError(featuresCol);
      for (let j = 0; j < input.count; j++) {
        if (!isCount(input.values[j])) throw countError(featuresCol, input.values[j]);
      }
      infer(input, output.dense());
      return true;
    };
  },

  describe: ({ k }, { vocabSize, topicsMatrix, docConcentration, topicConcentration }) => ({
    vocabSize,
    estimatedDocConcentration: docConcentration,
    topicConcentration,
    topicsMatrix:
      topicsMatrix.length > MOST_DESCRIBED
        ? undefined
        : Array.from({ length: vocabSize }, (_, i) => topicsMatrix.subarray(i * k, (i + 1) * k)),
  }),
});

function isCount(value: number): boolean {
  return value >= 0 && value <= 1e15;
}

function countError(column: string, value: number): ValueError {
  return new ValueError(column, `has ${value}, and a term's count goes from 0 to 1e15.`);
}

function corpusOf(frame: Frame, name: string): VectorColumn {
  const corpus = presentVectors(frame, name);
  const k = corpus.values.findIndex((value) => !isCount(value));
  if (k >= 0) throw atRow(frame, rowOfEntry(corpus, k), countError(name, corpus.values[k]));
  if (corpus.values.some((count) => count > 0)) return corpus;
  throw dataError(`No row of column ${quote(name)} has any term, so there are no topics to find.`);
}
