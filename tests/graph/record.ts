// Asks NetworkX each graph case, and stores its answers: `npm run record:networkx`.
import { writeFileSync } from 'node:fs';
import { digestOf } from '../conformance/case.ts';
import { askNetworkx } from './ask.ts';
import { GRAPH_CASES, RECORDING } from './cases.ts';

const { networkx, replies } = await askNetworkx(GRAPH_CASES);
const lines = GRAPH_CASES.map((question, i) => {
  const answer = { digest: digestOf(question), columns: replies[i] };
  return `${JSON.stringify(question.name)}: ${JSON.stringify(answer)}`;
});
writeFileSync(RECORDING, `{\n"networkx": "${networkx}",\n"answers": {\n${lines.join(',\n')}\n}}\n`);
