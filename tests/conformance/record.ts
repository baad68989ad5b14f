// Asks real Spark, or a type's other peer, each case, and stores its answers: `npm run record:spark -- [Type …]`.
import { writeFileSync } from 'node:fs';
import { EVALUATORS } from '../../engine/evaluation/catalogue.ts';
import type { JsonObject } from '../../engine/frame/json.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import { TUNERS } from '../../engine/tuning/catalogue.ts';
import { askSpark } from '../spark/ask.ts';
import { askPython, pythonTool } from '../support/python.ts';
import {
  type Case,
  casesFor,
  digestOf,
  type Peer,
  peerFor,
  recordingFile,
  scoredTable,
  serialise,
} from './case.ts';
import { patternCases } from './patterns.ts';
import { qualityOf, SEEDS, seeded } from './quality.ts';
import { splitCases } from './splits.ts';

interface Subject {
  readonly type: string;
  readonly peer?: Peer;
  readonly cases: readonly Pick<Case, 'name' | 'quality'>[];
  readonly questions: readonly object[];
}

/** Subjects that are not in a catalogue, with the kind of question that answer.py knows each by. */
const OTHERS: Record<string, { ask: string; cases: Subject['cases'] }> = {
  patterns: { ask: 'pattern', cases: patternCases },
  randomSplit: { ask: 'split', cases: splitCases },
};

async function subjectOf(type: string): Promise<Subject> {
  if (type in OTHERS) {
    const { ask, cases } = OTHERS[type];
    return { type, cases, questions: cases.map((question) => ({ ask, ...question })) };
  }
  const cases = await casesFor(type);
  if (TUNERS.some((tuner) => tuner.type === type)) {
    const questions = cases.map((question) => ({ ask: 'training', ...question }));
    return { type, cases, questions: [...questions, { ask: 'tuner', type }] };
  }
  const questions = cases
    .flatMap((question) => (question.quality ? seeded(question) : question))
    .map((question) => ({
      ask: 'case',
      ...question,
      scoreOn: scoredTable(question),
    }));
  return {
    type,
    peer: await peerFor(type),
    cases,
    questions: [...questions, { ask: 'params', type }],
  };
}

/** Each gives its replies beside its version. */
const PEERS: Record<Peer, (questions: readonly object[]) => Promise<{ replies: JsonObject[] }>> = {
  Spark: askSpark,
  'scikit-learn': (questions) => {
    const script = new URL('../scikit-learn/isolation.py', import.meta.url);
    return askPython(pythonTool('python'), script, serialise(questions));
  },
};

const everything = [
  ...Object.keys(OTHERS),
  ...[...STAGES, ...EVALUATORS, ...TUNERS].map(({ type }) => type),
];
const named = process.argv.slice(2);
const subjects = await Promise.all((named.length > 0 ? named : everything).map(subjectOf));

for (const [peer, ask] of Object.entries(PEERS)) {
  const asked = subjects.filter((subject) => (subject.peer ?? 'Spark') === peer);
  if (asked.length === 0) continue;
  const { replies, ...version } = await ask(asked.flatMap(({ questions }) => questions));
  for (const subject of asked) store(subject, version, replies);
}

/** Takes the subject's replies off the front of the list. */
function store(subject: Subject, version: object, replies: JsonObject[]): void {
  const { type, peer = 'Spark', cases, questions } = subject;
  const own = replies.splice(0, questions.length);
  const refused = own.filter((reply) => 'error' in reply).length;
  const lines = cases.map((question) => {
    const { quality } = question;
    const reply = quality
      ? { overSeeds: own.splice(0, SEEDS.length).map((run) => qualityOf(run, quality)) }
      : own.shift();
    const answer = { digest: digestOf(question), ...reply };
    return `${JSON.stringify(question.name)}: ${JSON.stringify(answer)}`;
  });
  const [[name, number]] = Object.entries(version);
  const head = `"${name}": "${number}",\n"params": ${JSON.stringify(own.shift() ?? {})}`;
  writeFileSync(recordingFile(type), `{\n${head},\n"answers": {\n${lines.join(',\n')}\n}}\n`);
  console.log(`${type}: ${cases.length} cases, of which ${peer} refused ${refused}`);
}
