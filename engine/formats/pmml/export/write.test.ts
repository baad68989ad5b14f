import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TOLERANCES } from '../../../../tests/conformance/case.ts';
import { fitCase } from '../../../../tests/conformance/run-case.ts';
import { ODD_NAME, PIPELINES, SHOP } from '../../../../tests/pmml/pipelines.ts';
import { deviationOf, reimported, tripOf, tripsFor } from '../../../../tests/pmml/trips.ts';
import { createPredictor } from '../../../serving/predictor.ts';
import { readPmml } from '../import/stage.ts';
import { PMML_STAGES } from './stages.ts';
import { writePmml } from './write.ts';

const faultsOf = (trips) =>
  trips
    .map((trip) => deviationOf(trip, reimported(trip)))
    .flatMap(({ size, where }) => (size <= TOLERANCES.exact ? [] : [where]));

const fit = (stages, table = SHOP) => fitCase({ name: '', table, stages });

test.each([...PMML_STAGES])('%s gives the same answers out and back in', async (type) => {
  const trips = await tripsFor(type);
  expect(trips.length).toBeGreaterThan(0);
  expect(faultsOf(trips)).toEqual([]);
});

test.each(PIPELINES)('$name comes back with the same inputs and replies', (question) => {
  const model = fitCase(question);
  expect(faultsOf([tripOf(question, model)])).toEqual([]);
  const [before, after] = [model, readPmml(writePmml(model))].map((it) => createPredictor(it));
  const names = ({ field }) => field.name;
  expect(after.inputs.map(names)).toEqual(before.inputs.map(names));
  expect(after.outputs.map(names)).toEqual(before.outputs.map(names));
  const labels = (predictor) => predictor.predictMany(SHOP.rows).map((it) => it.predictedLabel);
  expect(labels(after)).toEqual(labels(before));
});

test('a row that was an error is one again, and a skipped row is skipped', () => {
  const [refusing, skipping] = PIPELINES.slice(0, 2).map((question) =>
    createPredictor(readPmml(writePmml(fitCase(question)))),
  );
  const unseen = { ...SHOP.rows[1], [ODD_NAME]: 'new' };
  const gappy = { ...SHOP.rows[1], x: null };
  expect(() => refusing.predictMany([unseen])).toThrow('is "new", which the PMML model does not');
  expect(() => refusing.predictMany([gappy])).toThrow('Column "x" is null');
  expect(skipping.predictMany([unseen, gappy])).toEqual([null, null]);
});

test('any name and any label stay text', () => {
  const marks = fc.constantFrom(...'<>&"\' \t\n\r]\\é😀', '&amp;', '<!--', 'x');
  const text = fc.string({ unit: marks, maxLength: 5 });
  const texts = fc.uniqueArray(text, { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(text, texts, (suffix, labels) => {
      const name = `in${suffix}`;
      const table = {
        fields: [name, 'y'].map((column) => ({ name: column, type: 'string' })),
        rows: labels.map((label) => ({ [name]: label, y: label })),
      };
      const indexer = { inputCols: [name, 'y'], outputCols: ['index', 'label'] };
      const stages = [
        { type: 'StringIndexer', ...indexer },
        { type: 'VectorAssembler', inputCols: ['index'], outputCol: 'features' },
        { type: 'DecisionTreeClassifier' },
      ];
      const replies = createPredictor(readPmml(writePmml(fit(stages, table)))).predictMany(
        table.rows,
      );
      expect(replies.map(({ predictedLabel }) => predictedLabel)).toEqual(labels);
    }),
    { numRuns: 40 },
  );
});

const bell = { fields: [{ name: 's', type: 'string' }], rows: [{ s: '\u0007' }] };
const formula = { type: 'RFormula', formula: 'isBig ~ x' };

test.each([
  [
    'these stages: Tokenizer, HashingTF "hash"',
    [
      { type: 'Tokenizer', inputCol: 'kind', outputCol: 'words' },
      { type: 'HashingTF', id: 'hash', inputCol: 'words', outputCol: 'counts', numFeatures: 8 },
    ],
  ],
  [
    'StringIndexer: PMML cannot hold the text "\\u0007"',
    [{ type: 'StringIndexer', inputCol: 's', outputCol: 'index' }],
    bell,
  ],
  [
    'VectorSlicer: PMML cannot hold column "rawPrediction"',
    [
      formula,
      { type: 'LinearSVC', maxIter: 1 },
      { type: 'VectorSlicer', inputCol: 'rawPrediction', outputCol: 'margin', indices: [1] },
    ],
  ],
])('a refusal says: %s', (words, stages, table) => {
  expect(() => writePmml(fit(stages, table))).toThrow(
    expect.objectContaining({ code: 'invalid-request', message: expect.stringContaining(words) }),
  );
});
