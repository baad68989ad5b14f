import { z } from 'zod';
import { type Recipe, recipeSchema } from '../../../engine/training/recipe.ts';
import { splitSchema } from '../../../engine/training/split.ts';
import { datasetRefSchema, nameSchema } from '../names.ts';
import { type ClusterSource, clusterSourceSchema } from './cluster-source.ts';
import { modelMetricsSchema } from './model.ts';
import { decisionSchema, promoteSchema } from './promotion.ts';

export const trainingRequestSchema = z
  .strictObject({
    model: nameSchema.describe('The name to register the new version under.'),
    dataset: datasetRefSchema.optional(),
    source: clusterSourceSchema
      .optional()
      .describe('In place of dataset, for the Spark backend: rows that the cluster reads itself.'),
    ...recipeSchema.shape,
    pipeline: z
      .union([recipeSchema.shape.pipeline, nameSchema])
      .describe('The stages, or the name of a saved pipeline.'),
    split: splitSchema
      .optional()
      .describe('Holds out test rows. With no split and no testDataset, all rows train.'),
    testDataset: datasetRefSchema.optional(),
    promote: promoteSchema.default('if-first'),
    backend: z.enum(['local', 'spark']).default('local').describe('Where the fit runs.'),
  })
  .refine(({ split, testDataset }) => !(split && testDataset), {
    path: ['testDataset'],
    message: 'Give split or testDataset, not both',
  })
  .refine(({ dataset, source }) => dataset !== undefined || source, {
    path: ['dataset'],
    message: 'This field is required',
  })
  .refine(({ dataset, source }) => !(dataset && source), {
    path: ['source'],
    message: 'Give dataset or source, not both',
  })
  .refine(({ source, backend }) => !source || backend === 'spark', {
    path: ['source'],
    message: 'Only the backend "spark" reads a source. To train here, make a dataset of it',
  })
  .meta({ id: 'TrainingRequest' });
export type TrainingBody = z.infer<typeof trainingRequestSchema>;

/** The body with a saved pipeline's stages in place of its name, as jobs and versions keep it. */
export type TrainingRequest = Omit<TrainingBody, 'pipeline'> & Recipe;

export interface TrainingInput {
  readonly request: TrainingRequest;
  /** Fixed references: the versions that the request was checked against. */
  readonly dataset: string;
  readonly testDataset?: string;
}

/** A training on rows that only Spark reads. */
export interface SourceTrainingInput extends Omit<TrainingInput, 'dataset'> {
  readonly source: ClusterSource;
}

export type AnyTrainingInput = TrainingInput | SourceTrainingInput;

export const trainingResultSchema = z
  .object({
    model: z.string().describe('The fixed reference, such as titanic@1.'),
    ...decisionSchema.shape,
    metrics: modelMetricsSchema,
    warnings: z.array(z.string()).optional().describe('Reasons to doubt the model, if any.'),
    timings: z.object({
      loadMs: z.number(),
      fitMs: z.number(),
      evaluateMs: z.number(),
      saveMs: z.number(),
    }),
  })
  .meta({ id: 'TrainingResult' });
export type TrainingResult = z.infer<typeof trainingResultSchema>;

export function inTenths(timings: TrainingResult['timings']): TrainingResult['timings'] {
  const rounded = Object.entries(timings).map(([name, ms]) => [name, Math.round(ms * 10) / 10]);
  return Object.fromEntries(rounded);
}
