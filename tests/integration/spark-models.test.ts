import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FILE_LIMITS } from '../../engine/formats/files.ts';
import { readSparkModel } from '../../engine/formats/spark/read.ts';
import { readFolder } from '../../engine/formats/unpack.ts';
import { parseSteps } from '../../engine/pipeline/spec.ts';
import { fittedModel } from '../../services/worker/spark/fitted-model.ts';
import { TOLERANCES } from '../conformance/case.ts';
import { deviation } from '../conformance/deviation.ts';
import { askSpark } from '../spark/ask.ts';
import { backendSpecs, heldParams, specsOfEachParam } from '../spark/built.ts';
import { deviationOf } from '../spark/saved/compare.ts';
import {
  exchangedCases,
  exportedCases,
  loadQuestion,
  saveQuestion,
} from '../spark/saved/exchange.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { pythonTool, spark3Python } from '../support/python.ts';

const everyCase = await exchangedCases();

/** Saved alone, these say nothing of their vector's size. */
const NEED_INPUTS = [
  'ChiSqSelector',
  'IsotonicRegression',
  'Normalizer',
  'PolynomialExpansion',
  'UnivariateFeatureSelector',
  'VarianceThresholdSelector',
  'VectorSlicer',
];

/** Spark 3 binarizes a null as null. Spark 4 gives 0, and so does pipefit. */
function withoutBinarizedNulls(question) {
  if (question.name !== 'Binarizer') return question;
  const rows = question.table.rows.filter(({ x }) => x !== null);
  return { ...question, scoreOn: { ...question.table, rows } };
}

function expectAgreement(model, question, answer) {
  const { size, where } = deviationOf(model, question, answer);
  const limit = question.agreement === 'float32' ? TOLERANCES.float32 : TOLERANCES.exact;
  expect(size, where).toBeLessThanOrEqual(limit);
}

const SPARKS = [
  {
    version: '4.1',
    python: () => pythonTool('python'),
    saved: everyCase,
    specsOf: backendSpecs,
    built: await specsOfEachParam(),
  },
  {
    version: '3.5',
    python: spark3Python,
    saved: everyCase.filter(({ name }) => name !== 'TargetEncoder').map(withoutBinarizedNulls),
    specsOf: (stages) => stages,
    built: [],
  },
];

const scratch = temporaryFolder();
const folderOf = (...names) => join(scratch, names.join('-'));
afterAll(() => removeFolder(scratch));

async function exchange({ version, python, saved, specsOf, built }) {
  const saves = saved.map((question, i) =>
    saveQuestion({ ...question, stages: specsOf(question.stages) }, folderOf(version, 'saved', i)),
  );
  const loads = exportedCases(saved).map((question, i) =>
    loadQuestion(question, folderOf(version, 'exported', i)),
  );
  const builds = built.map((spec) => ({ ask: 'build', spec }));
  const questions = [...saves, ...loads.map(({ ask }) => ask), ...builds];
  const { spark, replies } = await askSpark(questions, python());
  expect(spark.slice(0, 3)).toBe(version);
  return {
    saves: replies.splice(0, saves.length),
    loads: loads.map(({ model }) => ({ model, reply: replies.shift() })),
    builds: replies,
  };
}

let exchanges;
beforeAll(async () => {
  exchanges = await Promise.all(SPARKS.map(exchange));
}, 1_800_000);

for (const [s, { version, saved, built }] of SPARKS.entries()) {
  for (const [i, question] of saved.entries()) {
    test(`Spark ${version} to pipefit: ${question.name}`, async () => {
      const { name, stages, table } = question;
      const reply = exchanges[s].saves[i];
      expect(reply.error).toBeUndefined();
      const files = await readFolder(folderOf(version, 'saved', i), FILE_LIMITS);
      const { model, tuning } = readSparkModel(files, table.fields);
      expectAgreement(model, question, reply);
      expect(tuning?.results.map(({ metric }) => metric) ?? null).toEqual(reply.metrics);
      if (!tuning)
        expectAgreement(fittedModel(parseSteps(stages), files, table.fields), question, reply);
      if (NEED_INPUTS.includes(name)) expect(() => readSparkModel(files)).toThrow(/schema\.json/);
      else expectAgreement(readSparkModel(files).model, question, reply);
    });
  }

  for (const [i, question] of exportedCases(saved).entries()) {
    test(`pipefit to Spark ${version}: ${question.name}`, () => {
      const { model, reply } = exchanges[s].loads[i];
      expectAgreement(model, question, reply);
    });
  }

  for (const type of new Set(built.map((spec) => spec.type))) {
    test(`the backend gives Spark ${version} each param of ${type}`, () => {
      const faults = built
        .map((spec, i) => ({ spec, ...deviation(exchanges[s].builds[i], heldParams(spec)) }))
        .filter(({ spec, size }) => spec.type === type && size > 0);
      expect(faults).toEqual([]);
    });
  }
}
