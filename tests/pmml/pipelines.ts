import type { Field } from '../../engine/frame/field.ts';
import type { StageSpec } from '../../engine/pipeline/spec.ts';
import type { Case, Table } from '../conformance/case.ts';
import { draws } from '../conformance/tables.ts';

/* Whole pipelines, for what no one stage's cases have: raw labels, odd names, chained predictors. */

export const ODD_NAME = 'a <b> & "c"';
export const ODD_LABELS = ["it's", ']]><x/>', 'two  words', 'é 😀 &amp;', 'tab\there'];

const fields: Field[] = [
  { name: 'x', type: 'double' },
  { name: 'n', type: 'long' },
  { name: 'flag', type: 'boolean' },
  { name: ODD_NAME, type: 'string' },
  { name: 'kind', type: 'string' },
  { name: 'isBig', type: 'boolean' },
  { name: 'amount', type: 'double' },
];
const draw = draws(7);
export const SHOP: Table = {
  fields,
  rows: Array.from({ length: 120 }, (_, i) => {
    const x = 5 * draw.uniform();
    const word = draw.pick(ODD_LABELS);
    const amount = x + word.length / 4 + draw.uniform();
    const kind = ODD_LABELS[Math.floor(amount) % ODD_LABELS.length];
    const flag = draw.uniform() < 0.5;
    return { x, n: i % 7 ? i % 4 : null, flag, [ODD_NAME]: word, kind, isBig: amount > 5, amount };
  }),
};

const prepared = (handleInvalid: string): StageSpec[] => [
  { type: 'StringIndexer', inputCol: ODD_NAME, outputCol: 'word', handleInvalid },
  { type: 'OneHotEncoder', inputCol: 'word', outputCol: 'words' },
  { type: 'Imputer', inputCol: 'n', outputCol: 'filled' },
  {
    type: 'VectorAssembler',
    inputCols: ['x', 'filled', 'flag', 'words'],
    outputCol: 'raw',
    handleInvalid,
  },
  { type: 'StandardScaler', inputCol: 'raw', outputCol: 'features', withMean: true },
];
const label = { type: 'StringIndexer', inputCol: 'kind', outputCol: 'label' };
const logistic = { type: 'LogisticRegression', regParam: 0.05, maxIter: 20 };
const inWords = { type: 'IndexToString', inputCol: 'prediction', outputCol: 'said' };

const STAGES: Record<string, StageSpec[]> = {
  'errors on the way to words': [label, ...prepared('error'), logistic, inWords],
  'skipping before a forest': [
    label,
    ...prepared('skip'),
    { type: 'RandomForestClassifier', numTrees: 4, thresholds: [1, 2, 3, 4, 5] },
  ],
  'keeping before boosting': [
    ...prepared('keep'),
    { type: 'GBTClassifier', labelCol: 'isBig', maxIter: 3 },
  ],
  'a formula with a boolean label': [{ type: 'RFormula', formula: 'isBig ~ x * flag' }, logistic],
  'one model feeding another': [
    ...prepared('error'),
    { type: 'KMeans', k: 3, predictionCol: 'cluster' },
    { ...logistic, labelCol: 'isBig', predictionCol: 'big', probabilityCol: 'chance' },
    { type: 'VectorAssembler', inputCols: ['x', 'cluster', 'chance'], outputCol: 'second' },
    { type: 'LinearRegression', featuresCol: 'second', labelCol: 'amount', regParam: 0.1 },
  ],
};

export const PIPELINES: Case[] = Object.entries(STAGES).map(([name, stages]) => ({
  name,
  table: SHOP,
  stages,
}));
