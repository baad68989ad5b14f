// `npm run freeze:models`: adds model files for the stages that have none in today's format.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { FORMAT_VERSION, writeModelFile } from '../../engine/formats/model-file.ts';
import { PMML_HOLDERS, readPmml } from '../../engine/formats/pmml/import/stage.ts';
import type { JsonObject } from '../../engine/frame/json.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import { inputsFor, type Model } from '../../engine/pipeline/model.ts';
import {
  casesFor,
  peerFor,
  recordingFor,
  scoredTable,
  serialise,
  TOLERANCES,
} from '../conformance/case.ts';
import { fitCase, modelGiven } from '../conformance/run-case.ts';
import { call, derived, pmml, ref } from '../pmml/markup.ts';
import { RECORDING, WRITTEN } from '../pmml/written.ts';
import { deviationOf, EXPECTED, type FrozenModel, frozenModels, MODELS } from './frozen-models.ts';

const FOLDER = `format-${FORMAT_VERSION}/`;
const ROWS = 6;
/** A candidate past this size, with its rows and answers, is frozen only if there is no other. */
const MOST_BYTES = 5000;

interface Candidate extends Omit<FrozenModel, 'file' | 'stage'> {
  readonly model: Model;
}

async function conformanceCases(type: string): Promise<Candidate[]> {
  const { answers } = recordingFor(type);
  const peer = await peerFor(type);
  return (await casesFor(type)).flatMap((question) => {
    const everyRow = [...Array(ROWS).keys()];
    const { rows: kept = everyRow, columns: values = {}, given } = answers[question.name];
    const columns = Object.keys(values);
    if (columns.length === 0 || !kept.some((row) => row < ROWS)) return [];
    const fitted = given && question.given?.build(given);
    const model = fitted ? modelGiven(question, fitted) : fitCase(question);
    const inputs = inputsFor(model, columns).map(({ name }) => name);
    const rows = scoredTable(question).rows.slice(0, ROWS);
    const answerAt = (at: number): JsonObject | null =>
      at < 0 ? null : Object.fromEntries(columns.map((name) => [name, values[name][at]]));
    return {
      model,
      source: `${peer}: ${question.name}`,
      tolerance: TOLERANCES[question.agreement ?? 'exact'],
      columns,
      rows: JSON.parse(
        serialise(rows.map((row) => Object.fromEntries(inputs.map((name) => [name, row[name]])))),
      ),
      expected: rows.map((_, row) => answerAt(kept.indexOf(row))),
    };
  });
}

function pmmlDocuments(type: string): Candidate[] {
  const recorded = JSON.parse(readFileSync(RECORDING, 'utf8'));
  const answered = Object.entries(WRITTEN).map(([name, { document, rows }]) => ({
    model: readPmml(Buffer.from(document)),
    source: `pypmml: ${name}`,
    tolerance: TOLERANCES.exact,
    columns: Object.keys(recorded[name].rows[0]),
    rows: rows.slice(0, ROWS),
    expected: recorded[name].rows.slice(0, ROWS),
  }));
  return [...answered, documentWithNoModel()].filter(
    ({ model }) => model.steps[0].stage.type === type,
  );
}

function documentWithNoModel(): Candidate {
  const area = derived('area', call('*', ref('x'), ref('y')));
  return {
    model: readPmml(
      Buffer.from(pmml(`<TransformationDictionary>${area}</TransformationDictionary>`)),
    ),
    source: 'arithmetic: x times y',
    tolerance: 0,
    columns: ['area'],
    rows: [{ x: 1.5, y: -4 }],
    expected: [{ area: -6 }],
  };
}

/** The plainest case, and the one with the most in its file. */
async function choose(candidates: readonly Candidate[]): Promise<Candidate[]> {
  const usable: { candidate: Candidate; fileSize: number; size: number }[] = [];
  for (const candidate of candidates) {
    const file = writeModelFile(candidate.model);
    // A peer may number its clusters, or order its sets, in another way.
    if ((await deviationOf(file, candidate)).size > candidate.tolerance) continue;
    const size = file.length + JSON.stringify([candidate.rows, candidate.expected]).length;
    usable.push({ candidate, fileSize: file.length, size });
  }
  const small = usable.filter(({ size }) => size <= MOST_BYTES);
  const [smallest] = usable.toSorted((a, b) => a.size - b.size);
  const [fullest] = small.toSorted((a, b) => b.fileSize - a.fileSize);
  return [...new Set([small[0] ?? smallest, fullest])].flatMap((one) => one?.candidate ?? []);
}

const done = frozenModels()
  .filter(({ file }) => file.startsWith(FOLDER))
  .map(({ stage }) => stage);
mkdirSync(new URL(FOLDER, MODELS), { recursive: true });
for (const declaration of [...STAGES, ...PMML_HOLDERS]) {
  const stage = declaration.type;
  if (done.includes(stage)) continue;
  const chosen = await choose(
    STAGES.includes(declaration) ? await conformanceCases(stage) : pmmlDocuments(stage),
  );
  if (chosen.length === 0) {
    console.error(`${stage} has no recorded predictions to freeze.`);
    process.exitCode = 1;
  }
  for (const [i, { model, ...answers }] of chosen.entries()) {
    const file = `${FOLDER}${stage}-${i + 1}.pipefit`;
    writeFileSync(new URL(file, MODELS), writeModelFile(model), { flag: 'wx' });
    appendFileSync(
      EXPECTED,
      `${JSON.stringify({ file, stage, ...answers } satisfies FrozenModel)}\n`,
    );
    console.log(`Froze ${file}`);
  }
}
