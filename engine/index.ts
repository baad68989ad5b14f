import { fileURLToPath } from 'node:url';
import { type ImportedModel, importFromDisk, importModel } from './formats/imports.ts';
import type { DataType } from './frame/field.ts';
import { cachePredictors } from './serving/predictor-cache.ts';
import { bindRecommend, recommendAtOnce } from './serving/recommend.ts';
import { InputError } from './validation/errors.ts';

/* The package's public surface. Whatever is exported here is kept for good. */

export { InputError };

export interface ModelInput {
  readonly name: string;
  readonly type: DataType;
  /** A vector's width. */
  readonly size?: number;
}

export interface PredictOptions {
  /** Any columns of the pipeline, in place of the usual reply. */
  readonly columns?: readonly string[];
  /** What an input that a row leaves out means. The default is `error`. */
  readonly absent?: 'error' | 'null';
}

/** What `POST /predict` answers for a row. Which keys it has depends on the pipeline. */
export interface Prediction {
  prediction?: number;
  probability?: number[];
  predictedLabel?: string;
  probabilities?: Record<string, number>;
  [column: string]: unknown;
}

/** A user's or an item's id, as the training data has it. A long beyond 2^53 is its digits. */
export type Id = string | number | boolean;

export type RecommendRequest = ({ readonly user: Id | bigint } | { readonly item: Id | bigint }) & {
  /** The most entries in the list. The default is 10. */
  readonly count?: number;
  /** Whether to leave out the pairs that the training data has a row for. */
  readonly excludeRated?: boolean;
};

/** What `POST /recommend` answers, best first. */
export interface Recommendations {
  items: { id: Id; score: number }[];
}

export interface LoadedModel {
  /** What a row needs for the usual reply. */
  readonly inputs: readonly ModelInput[];
  /** Answers in order, with null for a row that a stage skips. A bad row throws an InputError. */
  predict(rows: readonly object[], options?: PredictOptions): (Prediction | null)[];
  /** A bad row, or one that a stage skips, throws an InputError. */
  predict(row: object, options?: PredictOptions): Prediction;
  /** An unknown id, or a model that cannot recommend, throws an InputError. */
  recommend(request: RecommendRequest): Recommendations;
}

/** Reads a model in any format, from a file, a folder or bytes, to score rows in this process. */
export async function loadModel(source: string | URL | Uint8Array): Promise<LoadedModel> {
  const { model } = await importFrom(source).catch(refuse);
  const predictorFor = cachePredictors(model);
  const recommend = bindRecommend(model);

  function predict(rows: readonly object[], options?: PredictOptions): (Prediction | null)[];
  function predict(row: object, options?: PredictOptions): Prediction;
  function predict(given: object, options?: PredictOptions): unknown {
    const predictor = predictorFor(options?.columns);
    const absent = options?.absent === 'null' ? 'null' : 'error';
    return Array.isArray(given)
      ? predictor.predictMany(given, absent)
      : predictor.predictOne(given, absent);
  }

  const inputs = predictorFor().inputs.map(({ field: { name, type, size } }) =>
    size === undefined ? { name, type } : { name, type, size },
  );
  return { inputs, predict, recommend: (request) => recommendAtOnce(recommend, request) };
}

function importFrom(source: string | URL | Uint8Array): Promise<ImportedModel> {
  if (source instanceof Uint8Array) return importModel(source);
  return importFromDisk(source instanceof URL ? fileURLToPath(source) : source);
}

/** Callers know one code for all that can be wrong with a file. */
function refuse(error: unknown): never {
  throw error instanceof InputError ? new InputError('invalid-model', error.message) : error;
}
