import type { StageSpec } from '../../../engine/pipeline/spec.ts';
import type { Case } from '../../conformance/case.ts';
import { generated } from '../../conformance/tables.ts';

/** A case, and how Spark is to save its model. */
export interface SavedCase extends Case {
  readonly shape?: 'single' | 'nested';
  readonly tuning?: object;
  /** With the writers that are pyspark's own. */
  readonly byPython?: boolean;
  readonly codec?: string;
}

export const customers = generated(
  {
    plan: 'string',
    floor: 'long',
    stars: 'double',
    isNew: 'boolean',
    spend: 'double',
    calls: 'long',
    outcome: 'string',
  },
  { rows: 90, seed: 5 },
  (draw) => {
    const plan = draw.pick(['basic', 'plus', 'pro', 'team', 'trial']);
    const [floor, stars, calls] = [
      draw.pick([1, 2, 3]),
      draw.pick([1, 2.5, 4]),
      draw.pick([0, 3, 7]),
    ];
    const spend = 40 + 10 * draw.normal();
    const risk = calls / 3 + (plan < 'pro' ? 1 : -1) + (floor === 2 ? 1 : 0) - stars / 2;
    const outcome = risk + draw.normal() > 0 ? 'leaves' : 'stays';
    return [
      plan,
      floor,
      stars,
      draw.pick([true, false]),
      draw.uniform() < 0.1 ? null : spend,
      calls,
      outcome,
    ];
  },
);

/** Its last rows have categories that the fit never saw. */
const scoreOn = {
  ...customers,
  rows: [
    ...customers.rows.slice(0, 20),
    { ...customers.rows[0], plan: 'gold' },
    { ...customers.rows[1], floor: 9, stars: 5 },
  ],
};

const prepared: StageSpec[] = [
  { type: 'StringIndexer', inputCol: 'outcome', outputCol: 'label' },
  {
    type: 'StringIndexer',
    inputCols: ['plan', 'floor', 'stars'],
    outputCols: ['p', 'f', 's'],
    handleInvalid: 'keep',
  },
  { type: 'OneHotEncoder', inputCols: ['f', 's'], outputCols: ['floors', 'ratings'] },
  { type: 'Imputer', inputCol: 'spend', outputCol: 'filled' },
  {
    type: 'VectorAssembler',
    inputCols: ['p', 'floors', 'ratings', 'filled', 'calls', 'isNew'],
    outputCol: 'features',
  },
];
const formula = {
  type: 'RFormula',
  formula: 'outcome ~ plan*calls + stars',
  handleInvalid: 'keep',
};
const logistic = { type: 'LogisticRegression', maxIter: 4 };
const grid = { 'LogisticRegression.regParam': [5, 0.01] };
const base = { table: customers, scoreOn };

export const CHURN: SavedCase = {
  ...base,
  name: 'nested pipelines with categorical splits',
  stages: [...prepared, { type: 'RandomForestClassifier', numTrees: 3, maxDepth: 3, seed: 1 }],
  shape: 'nested',
  codec: 'gzip',
};

export const SEARCH: SavedCase = {
  ...base,
  name: 'a cross-validated formula',
  stages: [formula, logistic],
  evaluator: { type: 'MulticlassClassificationEvaluator', metricName: 'logLoss' },
  tuning: { type: 'CrossValidator', numFolds: 2, seed: 1, grid },
  codec: 'zstd',
};

/** What one stage alone does not show. */
export const PIPELINES: SavedCase[] = [
  CHURN,
  SEARCH,
  {
    ...SEARCH,
    name: 'a search that Python wrote',
    stages: [{ ...formula, formula: 'outcome ~ calls' }, logistic],
    tuning: { type: 'TrainValidationSplit', seed: 1, grid },
    byPython: true,
    codec: 'lz4',
  },
  {
    ...base,
    name: 'a pipeline that Python wrote, with SQL and a column filled in place',
    stages: [
      { type: 'Imputer', inputCols: ['spend'], outputCols: ['spend'] },
      {
        type: 'SQLTransformer',
        statement: `SELECT *, upper(plan) AS big, calls / 2 AS half, floor AS level,
          CASE WHEN isNew THEN stars ELSE 0 END AS fresh FROM __THIS__ WHERE plan != 'pro'`,
      },
      {
        type: 'RFormula',
        formula: 'outcome ~ big + half:fresh + level + spend - 1',
        handleInvalid: 'skip',
      },
      {
        type: 'VectorSlicer',
        inputCol: 'features',
        outputCol: 'some',
        names: ['big_PLUS', 'half:fresh'],
      },
    ],
    byPython: true,
    codec: 'none',
  },
];

/** Stages as Spark refuses them, which an export has to adapt. */
export const ADAPTED: Case[] = [
  {
    ...base,
    name: 'an indexed boolean, a binarized long, and the words of a prediction',
    stages: [
      prepared[0],
      { type: 'StringIndexer', inputCol: 'isNew', outputCol: 'new' },
      { type: 'Binarizer', inputCol: 'calls', outputCol: 'many', threshold: 3 },
      { type: 'VectorAssembler', inputCols: ['new', 'many'], outputCol: 'features' },
      { ...logistic, thresholds: [0.3, 0.7] },
      { type: 'IndexToString', inputCol: 'prediction', outputCol: 'word' },
    ],
  },
];
