// Learns what diamonds look like, and flags one whose width was mistyped.
import { client, resultOf, uploadSample } from './support/service.ts';

await uploadSample('diamonds', 'diamonds.csv');

await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'odd-diamonds',
      dataset: 'diamonds',
      pipeline: {
        stages: [
          {
            type: 'VectorAssembler',
            inputCols: ['carat', 'depth', 'x', 'y', 'z'],
            outputCol: 'features',
          },
          { type: 'IsolationForest', contamination: 0.05 },
        ],
      },
    },
  }),
);

const usual = { carat: 0.7, depth: 61.8, x: 5.7, y: 5.72, z: 3.53 };
console.log(
  await client.call('POST /v1/models/{ref}/predict', {
    path: { ref: 'odd-diamonds' },
    body: [usual, { ...usual, y: 57.2, depth: 11.2 }],
  }),
);
