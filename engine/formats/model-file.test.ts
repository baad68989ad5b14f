import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { frameFromRows } from '../frame/rows.ts';
import { fitPipeline } from '../pipeline/fit.ts';
import { parseSteps } from '../pipeline/spec.ts';
import { createPredictor } from '../serving/predictor.ts';
import { importModel } from './imports.ts';
import { readModelFile, writeModelFile } from './model-file.ts';
import { packData, unpackData } from './plain-data.ts';

const steps = parseSteps([
  { type: 'StringIndexer', inputCol: 'flag', outputCol: 'index' },
  { type: 'VectorAssembler', inputCols: ['index', 'x'], outputCol: 'both' },
  { type: 'MinMaxScaler', inputCol: 'both', outputCol: 'scaled' },
]);
const frame = frameFromRows(
  [
    { name: 'flag', type: 'boolean' },
    { name: 'x', type: 'double' },
  ],
  [
    { flag: true, x: 0 },
    { flag: true, x: 8 },
    { flag: false, x: 4 },
  ],
);
const file = writeModelFile(fitPipeline(steps, frame).model);

function edited(edit) {
  const entries = unzipSync(file);
  const manifest = JSON.parse(strFromU8(entries['model.json']));
  edit(manifest, entries);
  return zipSync({ ...entries, 'model.json': strToU8(JSON.stringify(manifest)) });
}

test('a model read from its file scores rows', () => {
  expect(createPredictor(readModelFile(file)).predictOne({ flag: false, x: 2 })).toEqual({
    scaled: [1, 0.25],
  });
});

test('plain data keeps each bit of its numbers', () => {
  const data = {
    list: [Number.NaN, -0, -Infinity, 0.1],
    part: Float64Array.of(1, 2, 3).subarray(1),
    ints: Int32Array.of(-1),
  };
  const entries = {};
  expect(unpackData(JSON.parse(JSON.stringify(packData(data, entries))), entries)).toEqual(data);
});

test.each([
  ['is not a zip', strToU8('hello'), 'cannot be read'],
  ['is cut short', file.subarray(0, file.length - 30), 'cannot be read'],
  [
    'is from a newer release',
    edited((manifest) => Object.assign(manifest, { formatVersion: 99 })),
    'Upgrade pipefit',
  ],
  [
    'has an unknown stage',
    edited((manifest) => Object.assign(manifest.stages[0], { type: 'Magic' })),
    'no stage type "Magic"',
  ],
  [
    'has a vector input of no size',
    edited((manifest) => Object.assign(manifest.inputs[1], { type: 'vector' })),
    'inputs/1: A vector needs its size',
  ],
  ['lacks an array', edited((_, entries) => delete entries['arrays/0']), 'no entry arrays/0'],
  [
    'has stages that do not fit together',
    edited((manifest) => manifest.stages[1].params.inputCols.pop()),
    'was fitted on 2',
  ],
])('a file that %s is refused', (_, bytes, words) => {
  expect(() => readModelFile(bytes)).toThrow(
    expect.objectContaining({ code: 'invalid-model', message: expect.stringContaining(words) }),
  );
});

test('an import that claims a huge input is refused before any room is made for it', async () => {
  const claiming = (size) =>
    edited((manifest) => {
      manifest.inputs = [{ name: 'v', type: 'vector', size }];
      const params = { inputCol: 'v', outputCol: 'unit' };
      manifest.stages = [{ id: 'unit', type: 'Normalizer', params, fitted: {} }];
    });
  expect((await importModel(claiming(1000))).model.inputs[0].size).toBe(1000);
  await expect(importModel(claiming(2_000_000_000))).rejects.toThrow(
    '2,000,000,000 positions, which is past the limit',
  );
});
