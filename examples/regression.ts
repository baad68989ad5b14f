// Tunes boosted trees that price a diamond, and asks them about one.
import { client, resultOf, uploadSample } from './support/service.ts';

await uploadSample('diamonds', 'diamonds.csv');

const { metrics } = await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'price',
      dataset: 'diamonds',
      split: { weights: [0.8, 0.2], seed: 42 },
      pipeline: {
        stages: [
          { type: 'RFormula', formula: 'price ~ carat + cut + color + clarity' },
          { type: 'GBTRegressor', id: 'trees' },
        ],
      },
      tuning: { type: 'TrainValidationSplit', grid: { 'trees.maxDepth': [3, 6] } },
    },
  }),
);
console.log(metrics);

const diamond = { carat: 0.7, cut: 'Ideal', color: 'G', clarity: 'VS1' };
console.log(
  await client.call('POST /v1/models/{ref}/predict', { path: { ref: 'price' }, body: diamond }),
);
