import { describe, expect, test } from 'vitest';
import { frameOf } from '../../../tests/conformance/case.ts';
import { denseTable } from '../../../tests/conformance/linear-tables.ts';
import { answerCase } from '../../../tests/conformance/run-case.ts';
import { STAGES } from '../../pipeline/catalogue.ts';
import { referenceOf } from '../../pipeline/reference.ts';
import { type Trained, train } from '../../training/train.ts';
import { InputError, pointerTo } from '../../validation/errors.ts';
import { oneVsRest } from './one-vs-rest.ts';

const third = ([a, b]: readonly number[]): number => (b > 0.8 ? 2 : Number(a > 0));
const rows = denseTable(third);

function trained(params: object, grid?: Record<string, unknown[]>): Trained {
  const pipeline = { stages: [{ type: 'OneVsRest', id: 'o.v.r', ...params }] };
  const tuning = grid && { type: 'TrainValidationSplit', grid };
  return train({ pipeline, tuning }, { train: frameOf(rows) });
}

function faults(...request: Parameters<typeof trained>): string[] {
  try {
    trained(...request);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.faults.map(({ path, detail }) => `${pointerTo(path)} ${detail}`);
  }
}

test('takes every other classifier', () => {
  const others = STAGES.filter(
    ({ family, type }) => family === 'classification' && type !== 'OneVsRest',
  );
  const [classifier] = referenceOf(oneVsRest, 'stage').params;
  expect(classifier).toMatchObject({ type: 'stage', choices: others.map(({ type }) => type) });
});

test.each([
  [{}, /0\/classifier This field is required/],
  [{ classifier: 'LinearSVC' }, /0\/classifier Expected an object/],
  [{ classifier: {} }, /0\/classifier\/type This field is required/],
  [{ classifier: { type: 'LinearSVM' } }, /0\/classifier\/type .*"LinearSVC"/],
  [
    { classifier: { type: 'LinearSVC', regParam: -1 } },
    /0\/classifier\/regParam Expected at least 0/,
  ],
  [{ classifier: { type: 'LinearSVC', labelCol: 'w' } }, /0\/classifier\/labelCol Unknown/],
  [{ classifier: { type: 'NaiveBayes' }, featuresCol: 'w' }, /0\/featuresCol .*vector/],
  [
    { classifier: { type: 'MultilayerPerceptronClassifier', layers: [9, 2] } },
    /0\/classifier\/layers\/0 .* 4 features/,
  ],
  [
    { classifier: { type: 'MultilayerPerceptronClassifier', layers: [4, 2] }, weightCol: 'w' },
    /0\/weightCol .* no weights/,
  ],
])('points at the fault in %j', (params, fault) => {
  expect(faults(params)).toEqual([expect.stringMatching(fault)]);
});

describe('a grid', () => {
  const classifier = { type: 'LogisticRegression', maxIter: 5 };
  const metrics = (...request: Parameters<typeof trained>): unknown =>
    trained(...request).tuning?.results.map(({ metric }) => metric);

  test('sets a param of whichever classifier it chose, in either order of the keys', () => {
    const types = [classifier, { type: 'LinearSVC', maxIter: 2, fitIntercept: false }];
    const spelledOut = [0, 100].flatMap((regParam) => types.map((one) => ({ ...one, regParam })));
    const expected = metrics({}, { 'o.v.r.classifier': spelledOut });
    expect(new Set(expected as number[]).size).toBeGreaterThan(2);
    expect(
      metrics({}, { 'o.v.r.classifier.regParam': [0, 100], 'o.v.r.classifier': types }),
    ).toEqual(expected);
  });

  test.each([
    [
      { 'o.v.r.classifier.regParam': [0, -1] },
      /^\/tuning\/grid\/o.v.r.classifier.regParam\/1 Expected/,
    ],
    [
      { 'o.v.r.classifier.regParm': [0] },
      /^\/tuning\/grid\/o.v.r.classifier.regParm\/0 .*"regParam"/,
    ],
    [
      { 'o.v.r.classifier': [{ type: 'LinearSVC', tol: -1 }] },
      /^\/tuning\/grid\/o.v.r.classifier\/0\/tol /,
    ],
    [{ 'o.v.r.parallelism.x': [0] }, /parallelism is not a stage/],
  ])('is blamed for %j', (grid, fault) => {
    expect(faults({ classifier }, grid)).toEqual([expect.stringMatching(fault)]);
  });
});

test("a class's score is that of its own model, though the classes share their bins and held-out rows", () => {
  const flagged = {
    fields: [...rows.fields, { name: 'held', type: 'boolean' as const }],
    rows: rows.rows.map((row, i) => ({ ...row, held: i % 4 === 0 })),
  };
  const classifier = { type: 'GBTClassifier', maxIter: 3, validationIndicatorCol: 'held' };
  const scores = (table: typeof rows, stage: { type: string }): number[][] =>
    (answerCase({ name: '', table, stages: [stage] }).columns as Record<string, number[][]>)
      .rawPrediction;
  const together = scores(flagged, { type: 'OneVsRest', ...{ classifier } });
  for (const k of [0, 1, 2]) {
    const relabelled = flagged.rows.map((row, i) => ({
      ...row,
      label: Number(rows.rows[i].label === k),
    }));
    const alone = scores({ ...flagged, rows: relabelled }, classifier);
    expect(together.map((row) => row[k])).toEqual(alone.map((row) => row[1]));
  }
});

test.each(['NaiveBayes', 'LogisticRegression', 'LinearSVC', 'DecisionTreeClassifier'])(
  '%s never predicts a class that had no rows',
  (type) => {
    const table = denseTable(
      ([a]) => (a > 0 ? 2 : 0),
      (x) => x.map(Math.abs),
    );
    const { columns } = answerCase({
      name: '',
      table,
      stages: [{ type: 'OneVsRest', classifier: { type } }],
    });
    expect(new Set((columns as Record<string, number[]>).prediction)).toEqual(new Set([0, 2]));
  },
);
