// Finds the central characters of Les Misérables and their circles, and looks one of them up.
import { readFileSync } from 'node:fs';
import { client, resultOf, samplePath } from './support/service.ts';

const { links } = JSON.parse(readFileSync(samplePath('miserables.json'), 'utf8'));
await resultOf(client.call('POST /v1/datasets', { body: { name: 'meetings', rows: links } }));

// A meeting has no direction, so each is an edge both ways.
const bothWays = `
  SELECT source AS src, target AS dst, value FROM meetings
  UNION ALL SELECT target, source, value FROM meetings`;
await resultOf(client.call('POST /v1/datasets', { body: { name: 'ties', sql: bothWays } }));

for (const [output, algorithm] of [
  ['ranks', { type: 'PageRank', weightCol: 'value' }],
  ['circles', { type: 'LabelPropagation' }],
] as const) {
  await resultOf(
    client.call('POST /v1/graph-analyses', { body: { edges: 'ties', algorithm, output } }),
  );
}

const sql = 'FROM ranks JOIN circles USING (id) ORDER BY pagerank DESC';
await resultOf(client.call('POST /v1/datasets', { body: { name: 'characters', sql } }));
const path = { ref: 'characters' };
console.table(
  (await client.call('GET /v1/datasets/{ref}/rows', { path, query: { limit: 5 } })).items,
);

await resultOf(
  client.call('PUT /v1/lookups/{name}', {
    path: { name: 'character' },
    body: { dataset: 'characters', key: 'id' },
  }),
);
console.log(
  await client.call('GET /v1/lookups/{name}/{key}', {
    path: { name: 'character', key: 'Cosette' },
  }),
);
