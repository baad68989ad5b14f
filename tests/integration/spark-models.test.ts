import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FILE_LIMITS } from '../../engine/formats/files.ts';
import { readSparkModel } from '../../engine/formats/spark/read.ts';
import { readFolder } from '../../engine/formats/unpack.ts';
import { TOLERANCES } from '../conformance/case.ts';
import { askSpark } from '../spark/ask.ts';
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

describe.each([
  { version: '4.1', python: () => pythonTool('python'), lacks: [], adapt: (same) => same },
  { version: '3.5', python: spark3Python, lacks: ['TargetEncoder'], adapt: withoutBinarizedNulls },
])('Spark $version', ({ version, python, lacks, adapt }) => {
  const saved = everyCase.filter(({ name }) => !lacks.includes(name)).map(adapt);
  const exported = exportedCases(saved);
  const scratch = temporaryFolder();
  const savedAt = (i) => join(scratch, `saved-${i}`);
  let loads;
  let replies;

  beforeAll(async () => {
    loads = exported.map((question, i) => loadQuestion(question, join(scratch, `exported-${i}`)));
    const saves = saved.map((question, i) => saveQuestion(question, savedAt(i)));
    const answers = await askSpark([...saves, ...loads.map(({ ask }) => ask)], python());
    expect(answers.spark.slice(0, 3)).toBe(version);
    replies = answers.replies;
  }, 1_200_000);
  afterAll(() => removeFolder(scratch));

  for (const [i, question] of saved.entries()) {
    test(`to pipefit: ${question.name}`, async () => {
      expect(replies[i].error).toBeUndefined();
      const files = await readFolder(savedAt(i), FILE_LIMITS);
      const { model, tuning } = readSparkModel(files, question.table.fields);
      expectAgreement(model, question, replies[i]);
      expect(tuning?.results.map(({ metric }) => metric) ?? null).toEqual(replies[i].metrics);
      if (NEED_INPUTS.includes(question.name)) {
        expect(() => readSparkModel(files)).toThrow(/VectorSizeHint/);
      } else expectAgreement(readSparkModel(files).model, question, replies[i]);
    });
  }

  for (const [i, question] of exported.entries()) {
    test(`from pipefit: ${question.name}`, () => {
      expectAgreement(loads[i].model, question, replies[saved.length + i]);
    });
  }
});
