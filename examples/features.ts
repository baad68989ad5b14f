// Prepares the features of cars for a linear model of their weight, and shows what each step learnt.
import type { Schema } from 'pipefit/client';
import { client, resultOf, uploadSample } from './support/service.ts';

await uploadSample('cars', 'cars.csv');

const labelCol = 'weight (lb)';
const stages: Schema<'StageInput'>[] = [
  { type: 'Imputer', inputCols: ['economy (mpg)', 'power (hp)'], outputCols: ['economy', 'power'] },
  {
    type: 'TargetEncoder',
    inputCol: 'cylinders',
    outputCol: 'engine',
    labelCol,
    targetType: 'continuous',
    smoothing: 10,
    handleInvalid: 'keep',
  },
  {
    type: 'VectorAssembler',
    inputCols: ['engine', 'displacement (cc)', 'power', 'economy', '0-60 mph (s)', 'year'],
    outputCol: 'measures',
  },
  {
    type: 'UnivariateFeatureSelector',
    featuresCol: 'measures',
    outputCol: 'useful',
    labelCol,
    featureType: 'continuous',
    labelType: 'continuous',
    selectionThreshold: 4,
  },
  { type: 'RobustScaler', inputCol: 'useful', outputCol: 'scaled', withCentering: true },
  { type: 'PCA', inputCol: 'scaled', outputCol: 'components' },
  { type: 'PolynomialExpansion', inputCol: 'components', outputCol: 'features' },
  { type: 'LinearRegression', labelCol },
];

const { metrics } = await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'weight',
      dataset: 'cars',
      split: { weights: [0.8, 0.2], seed: 42 },
      pipeline: { stages },
      tuning: { type: 'CrossValidator', grid: { 'PCA.k': [1, 2, 3, 4] } },
    },
  }),
);
console.log(metrics);

const path = { ref: 'weight' };
for (const { fitted } of (await client.call('GET /v1/models/{ref}', { path })).stages) {
  if (fitted.selectedNames) console.log('Kept features:', fitted.selectedNames);
  if (fitted.explainedVariance) console.log('Explained variance:', fitted.explainedVariance);
}

const car = {
  cylinders: 4,
  'displacement (cc)': 98,
  'power (hp)': 68,
  'economy (mpg)': 32,
  '0-60 mph (s)': 16,
  year: 80,
};
console.log(await client.call('POST /v1/models/{ref}/predict', { path, body: car }));
