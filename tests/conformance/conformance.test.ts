import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { EVALUATORS } from '../../engine/evaluation/catalogue.ts';
import { evaluate, parseEvaluation } from '../../engine/evaluation/evaluate.ts';
import { readModelFile, writeModelFile } from '../../engine/formats/model-file.ts';
import { frameToRows } from '../../engine/frame/rows.ts';
import { native } from '../../engine/native/addon.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import { describeStages } from '../../engine/pipeline/describe.ts';
import { inputsFor, outputNames } from '../../engine/pipeline/model.ts';
import { paramSchemas, referenceOf } from '../../engine/pipeline/reference.ts';
import { transform } from '../../engine/pipeline/transform.ts';
import { createPredictor } from '../../engine/serving/predictor.ts';
import { InputError } from '../../engine/validation/errors.ts';
import { AGREEMENT_PAGE, agreementPage } from '../../scripts/docs/agreement.ts';
import { STAGES_PAGE, stagesPage } from '../../scripts/docs/stages.ts';
import { digestOf, frameOf, scoredTable, TOLERANCES } from './case.ts';
import { answerCase, deviationFromSpark, fitCase, lastOutputs, origins } from './run-case.ts';
import { loadSuites } from './suites.ts';

/** Enough rows for the kernels to cut into several chunks. */
const MANY_ROWS = 9000;

const suites = await loadSuites();

const deviations = new Map();

/** Measures each case once, for its own test and for the docs' table. */
function measured(question, answer) {
  if (!deviations.has(question)) deviations.set(question, deviationFromSpark(question, answer));
  return deviations.get(question);
}

afterEach(() => {
  native().setThreads(2);
  native().limitInstructionSet('avx512');
});

/** The result, or the fact that the input was refused. Any other error fails the test. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
}

/** What the model gives each row in one batch, with null for a skipped row. */
function batchReplies(model, table, columns) {
  const scored = transform(model, frameOf(table), columns);
  const replies = table.rows.map(() => null);
  const rows = frameToRows(scored.select(columns));
  for (const [i, origin] of origins(scored).entries()) replies[origin] = rows[i];
  return replies;
}

function withNull(table, name) {
  return { ...table, rows: table.rows.map((row, i) => (i === 1 ? { ...row, [name]: null } : row)) };
}

for (const { declaration, peer, cases, recording, accepted } of suites) {
  describe(declaration.type, () => {
    test(`has each of ${peer}'s params, with its default and a help text`, () => {
      const { properties } = paramSchemas(declaration);
      // Only Spark has params that name columns.
      const names = Object.keys(properties).filter(
        (name) => peer === 'Spark' || !/Col$/.test(name),
      );
      expect(names.sort()).toEqual(Object.keys(recording.params).sort());
      for (const [name, value] of Object.entries(recording.params)) {
        expect(properties[name].default ?? null, name).toEqual(value);
        expect(properties[name].description, name).toMatch(/\w.*\.$/);
      }
    });

    test('has one recorded answer for each case', () => {
      expect(accepted.length).toBeGreaterThan(0);
      expect(Object.keys(recording.answers)).toEqual(cases.map(({ name }) => name));
    });

    for (const question of cases) {
      test(`agrees with ${peer}: ${question.name}`, () => {
        const answer = recording.answers[question.name];
        expect(answer?.digest, 'the case changed: record it again').toBe(digestOf(question));
        if (answer.error) return expect(() => answerCase(question)).toThrow(InputError);
        const { size, where } = measured(question, answer);
        expect(size, where).toBeLessThanOrEqual(TOLERANCES[question.agreement ?? 'exact']);
      });
    }

    if (STAGES.includes(declaration)) stageProperties(declaration, accepted);
    if (EVALUATORS.includes(declaration)) evaluatorProperties(accepted);
  });
}

test('the generated docs are up to date (`npm run docs` renews them)', () => {
  expect(readFileSync(STAGES_PAGE, 'utf8')).toBe(stagesPage());
  expect(readFileSync(AGREEMENT_PAGE, 'utf8')).toBe(agreementPage(suites, measured));
});

function evaluatorProperties(accepted) {
  const [question] = accepted;
  const measure = (table) =>
    evaluate(parseEvaluation(question.evaluator), transform(fitCase(question), frameOf(table)));

  test('refuses empty input', () => {
    expect(() => measure({ ...question.table, rows: [] })).toThrow(InputError);
  });

  test('refuses a null label or, where it reads none, null features, and names the row', () => {
    const { labelCol, featuresCol } = parseEvaluation(question.evaluator).params;
    expect(() => measure(withNull(question.table, labelCol ?? featuresCol))).toThrow(
      /Row 2: .* is null/,
    );
  });
}

function stageProperties(stage, accepted) {
  /** A spread of the cases, for the properties that fit many times. */
  const sample = accepted.filter((_, i) => i % Math.ceil(accepted.length / 4) === 0);

  test('is the same model after saving and loading', () => {
    for (const question of accepted) {
      const model = fitCase(question);
      const loaded = readModelFile(writeModelFile(model));
      const score = (which) => batchReplies(which, scoredTable(question), lastOutputs(model));
      expect(describeStages(loaded), question.name).toEqual(describeStages(model));
      expect(score(loaded), question.name).toEqual(score(model));
    }
  });

  test('gives a single row what it gives in a batch, for all outputs and for each alone', () => {
    for (const question of accepted) {
      const model = fitCase(question);
      const table = scoredTable(question);
      for (const columns of [lastOutputs(model), ...lastOutputs(model).map((name) => [name])]) {
        const single = createPredictor(model, columns).predictMany(table.rows, 'null');
        expect(single, question.name).toEqual(batchReplies(model, table, columns));
      }
    }
  });

  test('tells forms which of its params name the columns that it adds', () => {
    const outputs = referenceOf(stage, 'stage').params.filter(({ column }) => column === 'output');
    // A statement names its columns itself, and a stage that adds none is seen through a later one.
    const namesOwnColumns = ({ type, statement }) => type === stage.type && !statement;
    for (const question of sample.filter(({ stages }) => namesOwnColumns(stages.at(-1)))) {
      const model = fitCase(question);
      const named = outputs.flatMap(({ name }) => model.steps.at(-1).params[name]);
      expect(named, question.name).toEqual(expect.arrayContaining(lastOutputs(model)));
    }
  });

  test('knows the size of each vector and the count of each category once fitted', () => {
    for (const question of accepted) {
      const model = fitCase(question);
      for (const field of model.steps.flatMap(outputNames).map((name) => model.fields.get(name))) {
        if (field.type === 'vector') expect(field.size, field.name).toBeTypeOf('number');
        if (field.attributes) expect(field.attributes, field.name).toHaveLength(field.size);
        if (field.categories) expect(field.categories.count, field.name).toBeTypeOf('number');
      }
    }
  });

  test('gives the same bits on 1 and 2 threads, and on each instruction set', () => {
    for (const question of sample) {
      const { rows } = question.table;
      const many = frameOf(question.table).take(
        Int32Array.from({ length: MANY_ROWS }, (_, i) => i % rows.length),
      );
      const run = (threads, instructions) => {
        native().setThreads(threads);
        native().limitInstructionSet(instructions);
        const model = fitCase(question, many);
        const scored = transform(model, many);
        const tail = scored.take(Int32Array.of(0, scored.rowCount >> 1, scored.rowCount - 1));
        return [Buffer.from(writeModelFile(model)).toString('base64'), frameToRows(tail)];
      };
      const expected = run(1, 'avx512');
      expect(run(2, 'avx512'), question.name).toEqual(expected);
      expect(run(2, 'avx2'), question.name).toEqual(expected);
      expect(run(2, 'baseline'), question.name).toEqual(expected);
    }
  });

  test('transforms empty input, and refuses to fit on it', () => {
    for (const question of sample) {
      const empty = frameOf({ ...question.table, rows: [] });
      const model = fitCase(question);
      const scored = transform(model, empty);
      expect(scored.rowCount).toBe(0);
      expect(scored.fields.map(({ name }) => name)).toEqual(
        expect.arrayContaining(lastOutputs(model)),
      );
      if (stage.fit) expect(() => fitCase(question, empty)).toThrow(InputError);
    }
  });

  test('handles a null in any input or refuses it cleanly, alike for rows and batches', () => {
    for (const question of sample) {
      const model = fitCase(question);
      const columns = lastOutputs(model);
      for (const { name } of model.inputs) {
        const refit = outcome(() => fitCase(question, frameOf(withNull(question.table, name))));
        if (refit !== 'refused') expect(lastOutputs(refit)).toEqual(columns);
      }
      for (const { name } of inputsFor(model, columns)) {
        const table = withNull(scoredTable(question), name);
        const single = outcome(() =>
          createPredictor(model, columns).predictMany(table.rows, 'null'),
        );
        expect(single, name).toEqual(outcome(() => batchReplies(model, table, columns)));
      }
    }
  });
}
