import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readModelFile, writeModelFile } from '../../../formats/model-file.ts';
import { frameFromRows, frameToRows } from '../../../frame/rows.ts';
import { describeStages } from '../../../pipeline/describe.ts';
import { fitPipeline } from '../../../pipeline/fit.ts';
import { parseSteps } from '../../../pipeline/spec.ts';
import { transform } from '../../../pipeline/transform.ts';
import { createPredictor } from '../../../serving/predictor.ts';

const frameOf = (type, values) =>
  frameFromRows(
    [{ name: 'x', type }],
    values.map((x) => ({ x })),
  );
const fit = (stages, frame) => fitPipeline(parseSteps(stages), frame).model;
const on = (type, params) => ({ type, inputCol: 'x', outputCol: 'y', ...params });
const vocabularyOf = (lists, params) =>
  fit([on('CountVectorizer', params)], frameOf('array<string>', lists)).steps[0].fitted.vocabulary;

test('equally frequent terms stand in the order of their UTF-8 bytes, whatever the rows', () => {
  const terms = ['😀', 'b', '\uff21', 'z', 'z', 'a', null];
  fc.assert(
    fc.property(fc.shuffledSubarray(terms, { minLength: terms.length }), (list) => {
      expect(vocabularyOf([list])).toEqual(['z', 'a', 'b', '\uff21', '😀']);
      expect(vocabularyOf([list], { vocabSize: 2 })).toEqual(['z', 'a']);
    }),
    { numRuns: 20 },
  );
});

test('a vocabulary has no word of the rows that a split left out', () => {
  const frame = frameOf('array<string>', [['kept'], ['held', 'out']]).take(Int32Array.of(0));
  const model = fit([on('CountVectorizer', { minDF: 0 })], frame);
  expect(model.steps[0].fitted.vocabulary).toEqual(['kept']);
});

test('an empty vocabulary is refused, and so is a file whose vocabulary repeats a term', () => {
  expect(() => vocabularyOf([['a'], ['b']], { minDF: 2 })).toThrow(/No term of column "x"/);
  const model = fit([on('CountVectorizer')], frameOf('array<string>', [['a', 'b']]));
  const steps = [{ ...model.steps[0], fitted: { vocabulary: ['a', 'a'] } }];
  expect(() => readModelFile(writeModelFile({ ...model, steps }))).toThrow(/model/);
});

test("a pattern's faults point at the param, and a text that is too long at its row", () => {
  const texts = frameOf('string', ['a', 'a'.repeat(100_000)]);
  expect(() => fit([on('RegexTokenizer', { pattern: 'a(?=b)' })], texts)).toThrow(
    expect.objectContaining({
      faults: [{ path: ['stages', 0, 'pattern'], detail: expect.stringContaining('lookahead') }],
    }),
  );
  const model = fit([on('RegexTokenizer', { pattern: 'a{0,2000}b' })], texts);
  expect(() => transform(model, texts)).toThrow(/Row 2: The pattern .* takes up to/);
});

test('columns and single rows agree through every text stage', () => {
  const word = fc.oneof(
    fc.constantFrom('a', 'The', 'b', '', 'é', '__proto__'),
    fc.string({ unit: 'grapheme', maxLength: 2 }),
  );
  const text = fc.array(word, { maxLength: 150, size: 'max' }).map((words) => words.join(' '));
  const texts = fc.array(text, { minLength: 1, maxLength: 20, size: 'max' });
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 3 }), (some, n) => {
      const values = [...some, 'x y z', some[0]];
      const frame = frameOf('string', values);
      const model = fit(
        [
          { type: 'Tokenizer', inputCol: 'x', outputCol: 'tokens' },
          { type: 'StopWordsRemover', inputCol: 'tokens', outputCol: 'words' },
          { type: 'NGram', inputCol: 'words', outputCol: 'runs', n },
          { type: 'HashingTF', inputCol: 'runs', outputCol: 'hashed', numFeatures: 1500 },
          { type: 'CountVectorizer', inputCol: 'runs', outputCol: 'counts', minTF: 0.02 },
          { type: 'IDF', inputCol: 'counts', outputCol: 'weighted' },
        ],
        frame,
      );
      const columns = ['runs', 'hashed', 'weighted'];
      const single = createPredictor(model, columns).predictMany(values.map((x) => ({ x })));
      expect(single).toEqual(frameToRows(transform(model, frame).select(columns)));
    }),
    { numRuns: 12 },
  );
});

test.each(['LogisticRegression', 'KMeans', 'BisectingKMeans'])(
  'the description of a hashed %s grows with its words, and not with its width',
  (type) => {
    const rows = [
      { x: ['good'], label: 1 },
      { x: ['bad'], label: 0 },
    ];
    const fields = [
      { name: 'x', type: 'array<string>' },
      { name: 'label', type: 'double' },
    ];
    const stages = [
      on('HashingTF'),
      { type: 'IDF', inputCol: 'y', outputCol: 'features' },
      { type, maxIter: 2 },
    ];
    const model = fit(stages, frameFromRows(fields, rows));
    expect(JSON.stringify(describeStages(model)).length).toBeLessThan(3000);
  },
);
