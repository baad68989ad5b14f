import { z } from 'zod';
import type { Categories, Field } from '../../frame/field.ts';
import {
  type ColumnPlan,
  NUMERIC_OR_BOOLEAN,
  requireSize,
  VECTOR,
} from '../../pipeline/column-plan.ts';
import { featuresCol, labelCol, predictionCol, weightCol } from '../../pipeline/params.ts';
import { planLabels } from '../../pipeline/training-columns.ts';
import { paramError } from '../../validation/errors.ts';

/* What all classifiers share: their params and their columns. */

export const classifierParams = {
  featuresCol,
  labelCol,
  weightCol,
  predictionCol,
  rawPredictionCol: z
    .string()
    .default('rawPrediction')
    .describe('The column to add for the raw score of each class. An empty name leaves it out.'),
  probabilityCol: z
    .string()
    .default('probability')
    .describe('The column to add for the probability of each class. An empty name leaves it out.'),
  thresholds: z
    .array(z.number().nonnegative())
    .min(1)
    .refine((list) => list.filter((value) => value === 0).length <= 1, 'At most one may be 0')
    .optional()
    .describe('One for each class. The class with the highest probability / threshold wins.'),
};

/** For a classifier whose scores are no probabilities. */
export const scoreOnlyParams = z
  .object(classifierParams)
  .omit({ probabilityCol: true, thresholds: true }).shape;

export type ClassifierParams = z.output<z.ZodObject<typeof scoreOnlyParams>> & {
  readonly probabilityCol?: string;
  readonly thresholds?: number[];
};

export interface ClassifierShape {
  readonly numFeatures: number;
  readonly numClasses: number;
}

/** Returns the features' field. */
export function planClassifier(
  params: ClassifierParams,
  columns: ColumnPlan<ClassifierParams>,
  shape?: ClassifierShape,
): Field {
  const features = columns.read('featuresCol', VECTOR);
  planLabels(params, columns);
  const size = shape?.numClasses;
  if (shape) requireSize(features, shape.numFeatures);
  if (shape && params.thresholds && params.thresholds.length !== size) {
    const detail = `thresholds has ${params.thresholds.length} values, but there are ${size} classes.`;
    throw paramError(['thresholds'], detail);
  }
  if (params.rawPredictionCol) columns.add('rawPredictionCol', { type: 'vector', size });
  if (params.probabilityCol) columns.add('probabilityCol', { type: 'vector', size });
  // The label's words pass to the prediction, so that an IndexToString needs no list of them.
  const words = columns.learnFrom('labelCol', NUMERIC_OR_BOOLEAN).categories?.labels;
  const labels = words && size && words.length >= size ? words.slice(0, size) : undefined;
  const categories: Categories = { kind: 'nominal', count: size, labels };
  if (params.predictionCol) columns.add('predictionCol', { type: 'double', categories });
  return features;
}
