// Trains a small neural network to tell a ring from what lies on either side, which no line can do.
import { client, resultOf } from './support/service.ts';

const STEPS = 40;
const rows = Array.from({ length: STEPS * STEPS }, (_, i) => {
  const [x, y] = [i % STEPS, Math.floor(i / STEPS)].map((step) => (4 * step) / STEPS - 2);
  const radius = Math.hypot(x, y);
  return { x, y, place: radius < 0.8 ? 'centre' : radius < 1.5 ? 'ring' : 'outside' };
});
await resultOf(client.call('POST /v1/datasets', { body: { name: 'rings', rows } }));

await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'rings',
      dataset: 'rings',
      split: { weights: [0.8, 0.2], seed: 42 },
      pipeline: {
        stages: [
          { type: 'RFormula', formula: 'place ~ x + y' },
          // Two features, twelve hidden units, and three classes.
          { type: 'MultilayerPerceptronClassifier', layers: [2, 12, 3], maxIter: 200 },
        ],
      },
    },
  }),
);

const path = { ref: 'rings' };
const { metrics } = await client.call('GET /v1/models/{ref}', { path });
console.log({ accuracy: metrics.test?.accuracy });
console.log(
  await client.call('POST /v1/models/{ref}/predict', { path, body: { x: 0.8, y: -0.8 } }),
);
