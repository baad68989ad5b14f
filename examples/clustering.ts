// Groups penguins by their measurements, finds the best k, and then moves a centre online.
import { client, resultOf, uploadSample } from './support/service.ts';

await uploadSample('penguins', 'penguins.csv');

const inputCols = ['culmen_length_mm', 'culmen_depth_mm', 'flipper_length_mm', 'body_mass_g'];
const { metrics } = await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'penguin-groups',
      dataset: 'penguins',
      promote: 'always',
      pipeline: {
        stages: [
          { type: 'VectorAssembler', inputCols, outputCol: 'raw', handleInvalid: 'skip' },
          // Unscaled, grams would outweigh millimetres.
          { type: 'StandardScaler', inputCol: 'raw', outputCol: 'features', withMean: true },
          { type: 'KMeans' },
        ],
      },
      tuning: { type: 'CrossValidator', grid: { 'KMeans.k': [2, 3, 4, 5] } },
    },
  }),
);
console.log(metrics);

const path = { ref: 'penguin-groups' };
const { stages } = await client.call('GET /v1/models/{ref}', { path });
console.log(stages[2].summary?.clusterSizes);

const penguin = {
  culmen_length_mm: 48,
  culmen_depth_mm: 15,
  flipper_length_mm: 220,
  body_mass_g: 5300,
};
console.log(await client.call('POST /v1/models/{ref}/predict', { path, body: penguin }));

const { model } = await resultOf(
  client.call('POST /v1/models/{name}/updates', {
    path: { name: 'penguin-groups' },
    body: { rows: [penguin], decayFactor: 0.9 },
  }),
);
console.log(`${model} is live`);
