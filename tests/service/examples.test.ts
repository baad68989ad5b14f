import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { useService } from '../support/service.ts';

/** What each example must print. */
const EXPECTED = {
  'baskets.ts': /prediction: \[ 'tomatoes', 'pasta' \]/,
  'graph.ts': /│ 0 +│ 'Valjean' +│ 0\.0995[\s\S]*id: 'Cosette'/,
  'recommendation.ts': /test: \{[^}]*ndcgAtK: 0\.[5-9][\s\S]*id: 'jazz \d+'[\s\S]*item: 'folk \d+'/,
  'classifiers.ts': /^(?:[\s\S]*?accuracy: (?:0\.9|1 )[\s\S]*?predictedLabel: 'Gentoo'){2}/,
  'neural-network.ts': /accuracy: (?:0\.9|1 )[\s\S]*predictedLabel: 'ring'/,
  'anomalies.ts': /prediction: 0, anomalyScore: 0\.4[\s\S]*prediction: 1, anomalyScore: 0\.[5-9]/,
  'clustering.ts':
    /silhouette: 0\.7[\s\S]*\[ (219, 123|123, 219) \][\s\S]*penguin-groups@2 is live/,
  'features.ts': /r2: 0\.[89][\s\S]*'power'[\s\S]*Explained variance[\s\S]*prediction: 2\d{3}\./,
  'regression.ts': /r2: 0\.9[\s\S]*prediction: [23]\d{3}\./,
  'sql-transformer.ts': /r2: 0\.9[\s\S]*\[ \{ prediction: [23]\d{3} \}, null \]/,
  'text.ts': /accuracy: (0\.9|1)[\s\S]*predictedLabel: 'delivery'/,
  'topics.ts':
    /topic \d:( (invoice|refund|payment|card|charge|receipt|price|discount)){5}[\s\S]*topicDistribution/,
};

const service = useService();
const examples = readdirSync('examples').filter((file) => file.endsWith('.ts'));

test.each(examples)('examples/%s runs, and the index lists it', async (file) => {
  const { stdout } = await promisify(execFile)('node', ['--import', 'tsx', `examples/${file}`], {
    env: { ...process.env, PIPEFIT_URL: service.http.url, NO_COLOR: '1' },
  });
  expect(stdout).toMatch(EXPECTED[file]);
  expect(readFileSync('examples/README.md', 'utf8')).toContain(`](${file})`);
});
