import { quote } from '../validation/errors.ts';
import { suggest } from '../validation/nearest.ts';

/** The classes of Spark ML that pipefit lacks. The nearest name would be something else altogether. */
const LACKING = [
  'AFTSurvivalRegression',
  'BucketedRandomProjectionLSH',
  'DCT',
  'FMClassifier',
  'FMRegressor',
  'MinHashLSH',
  'MultilabelClassificationEvaluator',
  'PowerIterationClustering',
  'PrefixSpan',
  'Word2Vec',
];

const TUNER = 'A tuner goes in the request\'s "tuning", and covers the whole pipeline.';

const ADVICE = new Map<string, string>([
  ...LACKING.map((type) => [type, 'Spark has it, but pipefit does not.'] as const),
  ['CrossValidator', TUNER],
  ['TrainValidationSplit', TUNER],
  ['Pipeline', 'Pipelines do not nest: list all the stages in one.'],
]);

/** Says that `type` is none of `known`, and what to write instead. */
export function unknownType(noun: string, type: string, known: readonly string[]): string {
  // Spark's classes may come with their package, as in `org.apache.spark.ml.feature.Imputer`.
  const name = type.slice(type.lastIndexOf('.') + 1);
  const advice = known.includes(name) ? undefined : ADVICE.get(name);
  return `There is no ${noun} type ${quote(type)}.${advice ? ` ${advice}` : suggest(name, known)}`;
}
