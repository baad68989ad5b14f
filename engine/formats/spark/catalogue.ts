import type { Stage } from '../../pipeline/stage.ts';
import type { SparkStage } from './declaration.ts';
import { sparkAls } from './stages/als.ts';
import { CATEGORY_STAGES } from './stages/categories.ts';
import { CLASSIFIER_STAGES } from './stages/classifiers.ts';
import { CLUSTERING_STAGES } from './stages/clustering.ts';
import { sparkFormula } from './stages/formula.ts';
import { NUMERIC_STAGES } from './stages/numeric.ts';
import { sparkOneVsRest } from './stages/one-vs-rest.ts';
import { sparkFpGrowth } from './stages/patterns.ts';
import { REGRESSOR_STAGES } from './stages/regressors.ts';
import { TEXT_STAGES } from './stages/text.ts';
import { TOPIC_STAGES } from './stages/topics.ts';
import { TREE_STAGES } from './stages/trees.ts';
import { VECTOR_STAGES } from './stages/vectors.ts';

const SPARK_STAGES: readonly SparkStage[] = [
  ...CATEGORY_STAGES,
  ...NUMERIC_STAGES,
  ...VECTOR_STAGES,
  ...TEXT_STAGES,
  sparkFormula,
  ...CLASSIFIER_STAGES,
  sparkOneVsRest,
  ...REGRESSOR_STAGES,
  ...TREE_STAGES,
  ...CLUSTERING_STAGES,
  ...TOPIC_STAGES,
  sparkAls,
  sparkFpGrowth,
];

/** The types of the stages that Spark ML does not have. */
export const NOT_IN_SPARK: ReadonlySet<string> = new Set(['IsolationForest']);

export function declarationOf(stage: Stage): SparkStage | undefined {
  return SPARK_STAGES.find((spark) => spark.stage === stage);
}

export function declarationFor(className: string): SparkStage | undefined {
  return SPARK_STAGES.find((spark) => spark.className === className && !spark.savedAs);
}
