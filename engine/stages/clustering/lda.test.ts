import { expect, test } from 'vitest';
import { readModelFile, writeModelFile } from '../../formats/model-file.ts';
import { frameFromRows } from '../../frame/rows.ts';
import { fitPipeline, withSummaries } from '../../pipeline/fit.ts';
import { parseSteps } from '../../pipeline/spec.ts';
import { createPredictor } from '../../serving/predictor.ts';

const fit = (documents, params, size = documents[0].length) =>
  withSummaries(
    fitPipeline(
      parseSteps([{ type: 'LDA', k: 2, ...params }]),
      frameFromRows(
        [{ name: 'features', type: 'vector', size }],
        documents.map((features) => ({ features })),
      ),
    ),
  );

/** Two subjects with no term in common, and a term that never occurs. */
const APART = Array.from({ length: 40 }, (_, i) => (i % 2 ? [6, 2, 0, 0, 0] : [0, 0, 4, 4, 0]));

test.each([
  { optimizer: 'online', subsamplingRate: 1, learningOffset: 1, topicConcentration: 1e-4 },
  { optimizer: 'em', docConcentration: [1.0001], topicConcentration: 1.0001 },
])('$optimizer finds the frequencies of subjects that share no term', (params) => {
  const model = fit(APART, { ...params, maxIter: 200 });
  const [first, second] = model.steps[0].summary.topics.toSorted(
    (a, b) => a.termIndices[0] - b.termIndices[0],
  );
  const near = (values) => values.map((value) => expect.closeTo(value, 3));
  expect(first.termIndices.slice(0, 2)).toEqual([0, 1]);
  expect(first.termWeights).toEqual(near([0.75, 0.25, 0, 0, 0]));
  expect(second.termWeights).toEqual(near([0.5, 0.5, 0, 0, 0]));
  const predictor = createPredictor(model);
  const sharesOf = (features) => predictor.predictOne({ features }).topicDistribution;
  expect(sharesOf([30_000, 0, 10_000, 0, 0])[first.topic]).toBeCloseTo(0.75, 3);
  expect(sharesOf([0, 0, 0, 0, 0])).toEqual([0, 0]);
});

test("em's likelihood never falls, and ends at that of the subjects' own frequencies", () => {
  const params = { optimizer: 'em', docConcentration: [1 + 1e-9], topicConcentration: 1 + 1e-9 };
  const history = [0, 1, 2, 5, 200].map(
    (maxIter) => fit(APART, { ...params, maxIter }).steps[0].summary.trainingLogLikelihood,
  );
  expect(history).toEqual(history.toSorted((a, b) => a - b));
  const best = 20 * (6 * Math.log(0.75) + 2 * Math.log(0.25) + 8 * Math.log(0.5));
  expect(history.at(-1)).toBeCloseTo(best, 5);
});

test('the learnt prior is that of the documents: in proportion to how common each subject is', () => {
  const skewed = APART.flatMap((counts, i) => (i % 2 ? [counts, counts, counts] : [counts]));
  const params = { maxIter: 200, subsamplingRate: 1, learningOffset: 1 };
  const [rare, common] = fit(skewed, params).steps[0].fitted.docConcentration.toSorted();
  expect(common / rare).toBeCloseTo(3, 0);
  const fixed = fit(skewed, { ...params, optimizeDocConcentration: false });
  expect([...fixed.steps[0].fitted.docConcentration]).toEqual([0.5, 0.5]);
});

test('counts that are not counts, and fits that are too large, are refused', () => {
  expect(() =>
    fit([
      [1, 2],
      [1, -1],
    ]),
  ).toThrow(/Row 2: Column "features" has -1/);
  expect(() => fit([[0, 0]])).toThrow(/No row of column "features" has any term/);
  const wide = { size: 2 ** 20, indices: [0], values: [1] };
  expect(() => fit([wide], { k: 33 }, wide.size)).toThrow(/Use fewer topics/);
  const predictor = createPredictor(fit(APART));
  expect(() => predictor.predictOne({ features: [1, 'NaN', 0, 0, 0] })).toThrow(/has NaN/);
});

test('a file whose topics do not fit together is refused', () => {
  const model = fit(APART);
  const [step] = model.steps;
  for (const change of [
    { vocabSize: 4 },
    { topicsMatrix: step.fitted.topicsMatrix.map((weight) => -weight) },
    { topicsMatrix: new Float64Array(15), docConcentration: new Float64Array(3) },
  ]) {
    const steps = [{ ...step, fitted: { ...step.fitted, ...change } }];
    expect(() => readModelFile(writeModelFile({ ...model, steps }))).toThrow(/model/);
  }
});
