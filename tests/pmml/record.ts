// Stores what the peers say of PMML: `npm run record:pmml`.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { digestOf } from '../conformance/case.ts';
import { installedVenv } from '../support/python.ts';
import { askPypmml } from './ask.ts';
import { RECORDING, WRITTEN } from './written.ts';

const questions = Object.entries(WRITTEN);
const replies = await askPypmml(questions.map(([, question]) => question));
const lines = questions.map(([name, question], i) => {
  const answer = { digest: digestOf(question), rows: replies[i] };
  return `${JSON.stringify(name)}: ${JSON.stringify(answer)}`;
});
writeFileSync(RECORDING, `{\n${lines.join(',\n')}\n}\n`);

if (!process.argv.includes('written')) {
  const script = fileURLToPath(new URL('./convert.py', import.meta.url));
  // sklearn2pmml lags behind the scikit-learn that the other tests use.
  const venv = installedVenv(
    new URL('./requirements.txt', import.meta.url),
    new URL('../../.venv/pmml', import.meta.url),
  );
  execFileSync(`${venv}/bin/python`, [script], { stdio: 'inherit' });
}
