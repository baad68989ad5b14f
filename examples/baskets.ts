// Learns from a shop's receipts which goods go together, and suggests what a basket lacks.
import { client, resultOf } from './support/service.ts';

const MEALS = [
  ['pasta', 'tomatoes', 'basil'],
  ['bread', 'butter', 'jam'],
  ['rice', 'beans'],
];
const EXTRAS = ['milk', 'soap', 'apples', 'tea', 'tomatoes'];

// Each receipt has a meal and one more item. Every seventh shopper forgets part of the meal.
const rows = Array.from({ length: 420 }, (_, receipt) =>
  [...MEALS[receipt % 3].slice(receipt % 7 === 0 ? 1 : 0), EXTRAS[receipt % 5]].map((item) => ({
    receipt,
    item,
  })),
).flat();
await resultOf(client.call('POST /v1/datasets', { body: { name: 'receipts', rows } }));

const sql = 'SELECT list(DISTINCT item) AS items FROM receipts GROUP BY receipt';
await resultOf(client.call('POST /v1/datasets', { body: { name: 'baskets', sql } }));

await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'goes-with',
      dataset: 'baskets',
      pipeline: { stages: [{ type: 'FPGrowth', minSupport: 0.1, minConfidence: 0.8 }] },
    },
  }),
);

const path = { ref: 'goes-with' };
const [{ fitted }] = (await client.call('GET /v1/models/{ref}', { path })).stages;
console.table((fitted.associationRules as object[]).slice(0, 5));
console.log(
  await client.call('POST /v1/models/{ref}/predict', { path, body: { items: ['basil', 'soap'] } }),
);
