import { expect, test } from 'vitest';
import { frameOf } from '../../../tests/conformance/case.ts';
import { sparse, table } from '../../../tests/conformance/tables.ts';
import { fitPipeline } from '../../pipeline/fit.ts';
import { parseSteps } from '../../pipeline/spec.ts';
import { createPredictor } from '../../serving/predictor.ts';

function predictorWith(handleInvalid) {
  const steps = parseSteps([
    { type: 'VectorSizeHint', inputCol: 'v', size: 2, handleInvalid },
    { type: 'VectorAssembler', inputCols: ['v'], outputCol: 'all', handleInvalid: 'keep' },
  ]);
  return createPredictor(fitPipeline(steps, frameOf(table({ v: 2 }, [[[1, 2]]]))).model);
}

test('skip passes over a served vector that is null or of another size', () => {
  const rows = [[3, 4], null, [1, 2, 3], sparse([1, 0, 0]), sparse([0, 5])].map((v) => ({ v }));
  const predictor = predictorWith('skip');
  expect(predictor.predictMany(rows)).toEqual([{ all: [3, 4] }, null, null, null, { all: [0, 5] }]);
  expect(() => predictor.predictOne({ v: { size: 'large' } })).toThrow('a vector of 2 numbers');
});

test('error refuses both', () => {
  expect(() => predictorWith('error').predictOne({ v: null })).toThrow(/VectorSizeHint.*is null/);
  expect(() => predictorWith('error').predictOne({ v: [1] })).toThrow('a vector of 2 numbers');
});

test('optimistic leaves a null to later stages', () => {
  expect(predictorWith('optimistic').predictOne({ v: null })).toEqual({ all: [null, null] });
});
