// Learns who listens to what, asks for one listener's top list, and publishes everyone's.
import { client, resultOf } from './support/service.ts';

const GENRES = ['jazz', 'folk', 'techno', 'opera'];

// Each listener plays two in three albums of one genre, and one album of another.
const rows = Array.from({ length: 200 }, (_, n) => {
  const listener = `listener ${n}`;
  const own = Array.from({ length: 30 }, (_, k) => k)
    .filter((k) => ((n * n + 7 * k * k + n * k) % 31) % 3 > 0)
    .map((k) => ({ listener, album: `${GENRES[n % 4]} ${k}`, plays: 1 + ((n + k) % 5) }));
  return [...own, { listener, album: `${GENRES[(n + 1) % 4]} ${n % 30}`, plays: 1 }];
}).flat();
await resultOf(client.upload({ name: 'plays', files: [new Blob([JSON.stringify(rows)])] }));

const als = { type: 'ALS', userCol: 'listener', itemCol: 'album', ratingCol: 'plays' } as const;
const { metrics } = await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'albums',
      dataset: 'plays',
      split: { weights: [0.8, 0.2], seed: 42 },
      pipeline: { stages: [{ ...als, implicitPrefs: true }] },
      tuning: { type: 'TrainValidationSplit', grid: { 'ALS.rank': [2, 4, 16] } },
    },
  }),
);
console.log(metrics);

const list = { count: 3, excludeRated: true };
console.log(
  await client.call('POST /v1/models/{ref}/recommend', {
    path: { ref: 'albums' },
    body: { user: 'listener 0', ...list },
  }),
);

await resultOf(
  client.call('POST /v1/scorings', {
    body: { model: 'albums', output: 'picks', recommend: { for: 'users', ...list } },
  }),
);
await resultOf(
  client.call('PUT /v1/lookups/{name}', {
    path: { name: 'picks' },
    body: { dataset: 'picks', key: 'user' },
  }),
);
console.log(
  await client.call('GET /v1/lookups/{name}/{key}', { path: { name: 'picks', key: 'listener 1' } }),
);
