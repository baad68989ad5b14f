// Has real Spark save the models that the tests without a JVM read: `npm run record:saved`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_LIMITS, zipFiles } from '../../../engine/formats/files.ts';
import { readFolder } from '../../../engine/formats/unpack.ts';
import { removeFolder, temporaryFolder } from '../../support/command.ts';
import { spark3Python } from '../../support/python.ts';
import { askSpark } from '../ask.ts';
import { saveQuestion } from './exchange.ts';
import { FIXTURES, fixtureFile } from './fixtures.ts';

const scratch = temporaryFolder();
for (const [name, { question, spark }] of Object.entries(FIXTURES)) {
  const folder = join(scratch, name);
  const python = spark === 3 ? spark3Python() : undefined;
  const { replies } = await askSpark([saveQuestion(question, folder)], python);
  writeFileSync(fixtureFile(name, 'zip'), zipFiles(await readFolder(folder, FILE_LIMITS)));
  writeFileSync(fixtureFile(name, 'json'), `${JSON.stringify(replies[0])}\n`);
}
removeFolder(scratch);
