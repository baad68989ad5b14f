import type { StageSpec } from '../engine/pipeline/spec.ts';
import { publicData, workflow } from '../tests/support/public-data.ts';
import type { Bench, Data } from './bench.ts';

export const FEATURES = Array.from({ length: 28 }, (_, j) => `x${j}`);

const labelCol = 'label';

export interface Fit {
  readonly title: string;
  readonly kind: 'dense' | 'sparse';
  readonly stage: StageSpec;
  /** How many times faster than each peer the fit should be. */
  readonly targets: Readonly<Record<string, number>>;
}

export const FITS = {
  logistic: {
    title: 'Logistic regression',
    kind: 'dense',
    stage: { type: 'LogisticRegression', labelCol },
    targets: { Spark: 10, 'scikit-learn': 2 },
  },
  linear: {
    title: 'Linear regression',
    kind: 'dense',
    stage: { type: 'LinearRegression', labelCol: 'target' },
    targets: { Spark: 10, 'scikit-learn': 2, 'scikit-learn Ridge': 2 },
  },
  'small-gbt': {
    title: 'GBT, 20 trees, depth 5, 32 bins',
    kind: 'dense',
    stage: { type: 'GBTClassifier', labelCol, maxIter: 20, maxDepth: 5, maxBins: 32 },
    targets: { Spark: 20, LightGBM: 1.5 },
  },
  'large-gbt': {
    title: 'GBT, 100 trees, depth 6, 255 bins',
    kind: 'dense',
    stage: { type: 'GBTClassifier', labelCol, maxIter: 100, maxDepth: 6, maxBins: 255 },
    targets: { LightGBM: 1.1, XGBoost: 1.1 },
  },
  forest: {
    title: 'Random forest, 20 trees, depth 10',
    kind: 'dense',
    stage: { type: 'RandomForestClassifier', labelCol, numTrees: 20, maxDepth: 10, seed: 1 },
    targets: { Spark: 10, 'scikit-learn': 3 },
  },
  network: {
    title: 'Neural network, layers 28-32-2, 10 iterations',
    kind: 'dense',
    stage: {
      type: 'MultilayerPerceptronClassifier',
      labelCol,
      layers: [28, 32, 2],
      maxIter: 10,
      seed: 1,
    },
    targets: { Spark: 3 },
  },
  sparse: {
    title: 'Sparse logistic regression',
    kind: 'sparse',
    stage: { type: 'LogisticRegression', labelCol, regParam: 1e-5, standardization: false },
    targets: { Spark: 5, 'scikit-learn': 1 },
  },
} satisfies Record<string, Fit>;

/** The training request for a fit. Dense rows are plain columns, which it has to assemble first. */
export function requestFor({ kind, stage }: Fit, data: Data): object {
  const assembler = { type: 'VectorAssembler', inputCols: FEATURES, outputCol: 'features' };
  const stages = kind === 'dense' ? [assembler, stage] : [stage];
  return { model: 'fit', dataset: data.name, pipeline: { stages } };
}

export const PASSENGER = { Pclass: 3, Sex: 'male', Age: 22, SibSp: 1, Parch: 0, Fare: 7.25 };

export function titanic(bench: Bench): Promise<Data> {
  return bench.upload({ name: 'titanic', path: publicData('titanic.csv') });
}

/** The Titanic pipelines for scoring rows. The GBT has Spark's defaults: 20 trees of depth 5. */
export function titanicPipelines(): Record<string, Record<string, unknown>> {
  const { tuning: _, ...gbt } = workflow('titanic-gbt');
  return { LogisticRegression: workflow('titanic-logistic'), GBTClassifier: gbt };
}
