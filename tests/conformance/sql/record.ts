// Asks real Spark the expressions that have no answer yet: `npm run record:sql`. `-- --all` asks all.
import { writeFileSync } from 'node:fs';
import { askSpark } from '../../spark/ask.ts';
import { digestOf } from '../case.ts';
import { answersFile, recorded } from './topic.ts';
import { TOPICS } from './topics.ts';

const known = TOPICS.map((topic) => {
  const { digest, answers = {} } = recorded(topic) ?? {};
  return digest === digestOf(topic.table) && !process.argv.includes('--all') ? answers : {};
});
const { spark, replies } = await askSpark(
  TOPICS.map(({ table, expressions }, i) => ({
    ask: 'expressions',
    table,
    expressions: expressions.filter((expression) => !Object.hasOwn(known[i], expression)),
  })),
);

for (const [i, topic] of TOPICS.entries()) {
  const answers = { ...known[i], ...replies[i] };
  const lines = topic.expressions.map(
    (expression) => `${JSON.stringify(expression)}: ${JSON.stringify(answers[expression])}`,
  );
  const head = `"spark": "${spark}",\n"digest": "${digestOf(topic.table)}"`;
  writeFileSync(answersFile(topic), `{\n${head},\n"answers": {\n${lines.join(',\n')}\n}}\n`);
  console.log(`${topic.name}: ${lines.length} expressions, ${Object.keys(replies[i]).length} new`);
}
