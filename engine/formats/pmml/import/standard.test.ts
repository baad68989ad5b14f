import { expect, test } from 'vitest';
import {
  call,
  compound,
  constant,
  derived,
  ensemble,
  line,
  pmml,
  ref,
  schema,
  stump,
  test as when,
} from '../../../../tests/pmml/markup.ts';
import { createPredictor } from '../../../serving/predictor.ts';
import { readPmml } from './stage.ts';

/* Corners that pypmml reads otherwise, or not at all. Each value is worked out from the standard. */

function replyOf(document, row = {}) {
  const predictor = createPredictor(readPmml(Buffer.from(document)));
  return predictor.predictMany([{ x: 1, y: 2, colour: 'red', ...row }])[0];
}

const resultOf = (expression, row, type = 'double') =>
  replyOf(
    pmml(`<TransformationDictionary>${derived('d', expression, type)}</TransformationDictionary>`),
    {
      amount: 0,
      kind: 'a',
      ...row,
    },
  ).d;

const [x, y] = [ref('x'), ref('y')];
const positive = (field) => call('greaterThan', field, constant(0));
const flag = (condition) => call('if', condition, constant(1), constant(0));

test.each([
  ['a sum of two', call('+', x, y), null],
  ['a sum of many', call('sum', x, y), 2],
  ['a comparison', flag(positive(x)), null],
  ['true or it', flag(call('or', positive(x), positive(y))), 1],
  ['true and it', flag(call('and', positive(x), positive(y))), null],
  ['mapMissingTo', `<Apply function="+" mapMissingTo="7" defaultValue="8">${x}${y}</Apply>`, 7],
  ['defaultValue', `<Apply function="+" defaultValue="8">${x}${y}</Apply>`, 8],
  ['a FieldRef', '<FieldRef field="x" mapMissingTo="5"/>', 5],
  ['an indicator', '<NormDiscrete field="x" value="1"/>', null],
])('of a missing value, %s', (_, expression, expected) => {
  expect(resultOf(expression, { x: null })).toBe(expected);
  expect(resultOf(expression, { x: 'NaN' })).toBe(expected);
});

test('an invalid result refuses the row, unless it is to count as missing', () => {
  expect(() => resultOf(call('ln', x), { x: -1 })).toThrow('function "ln" has no result');
  const lenient = `<Apply function="ln" invalidValueTreatment="asMissing" defaultValue="3">${x}</Apply>`;
  expect(resultOf(lenient, { x: -1 })).toBe(3);
  expect(resultOf(call('if', positive(x), call('ln', x), y), { x: -1 })).toBe(2);
});

test('a value in no bin takes the default', () => {
  const bin =
    '<DiscretizeBin binValue="4"><Interval closure="openOpen" rightMargin="1"/></DiscretizeBin>';
  const binned = `<Discretize field="x" defaultValue="9">${bin}</Discretize>`;
  expect([0, 1].map((value) => resultOf(binned, { x: value }))).toEqual([4, 9]);
});

test('a float has 24 bits, in a field and in a sum that asks for them', () => {
  expect(resultOf(x, { x: 2 ** 24 + 1 }, 'float')).toBe(2 ** 24);
  const sum = ensemble('sum', [line('x'), line('y'), line('y')]);
  const row = { x: 2 ** 24, y: 1 };
  expect(replyOf(pmml(sum), row).prediction).toBe(2 ** 24 + 2);
  const single = sum.replace('<MiningModel', '<MiningModel x-mathContext="float"');
  expect(replyOf(pmml(single), row).prediction).toBe(2 ** 24);
});

const tree = (predicate, attributes = '') =>
  pmml(`<TreeModel functionName="regression" ${attributes}>${schema('amount')}
<Node score="5"><True/><Node score="1">${predicate}</Node></Node></TreeModel>`);
const [unknown, yes, no] = [when('x', 'equal', 1), when('y', 'equal', 2), when('y', 'equal', 3)];
const STAYS = 'noTrueChildStrategy="returnLastPrediction"';
const STRICT = `${STAYS} missingValueStrategy="nullPrediction"`;

test.each([
  [no, '', undefined],
  [no, STAYS, 5],
  [unknown, STAYS, 5],
  [unknown, STRICT, undefined],
  [compound('and', unknown, no), STRICT, 5],
  [compound('or', unknown, yes), STRICT, 1],
  [compound('xor', unknown, yes), STRICT, undefined],
  [compound('xor', yes, yes, yes), STRICT, 1],
])('a tree that tests %s, with %s, predicts %s', (predicate, attributes, expected) => {
  expect(replyOf(tree(predicate, attributes), { x: null })?.prediction).toBe(expected);
});

const leaf = (counts) => stump('x', 5, counts, counts);
const VOTERS = [
  leaf([9, 1, 0]),
  leaf([5, 4, 1]),
  leaf([1, 6, 3]),
  leaf([2, 5, 3]),
  leaf([3, 0, 7]),
];

test.each([
  ['weightedMajorityVote', 'b', [3 / 15, 7 / 15, 5 / 15]],
  ['max', 'a', [0.9, 0.1, 0]],
  ['median', 'b', [0.5, 0.4, 0.1]],
  ['selectFirst', 'a', [0.9, 0.1, 0]],
])('the %s of five classifiers', (method, predictedLabel, probability) => {
  expect(replyOf(pmml(ensemble(method, VOTERS)))).toMatchObject({ predictedLabel, probability });
});

test('a missing prediction spoils a mean, and is passed over on request', () => {
  const members = [line('x'), line('y')];
  expect(replyOf(pmml(ensemble('average', members)), { x: null })).toBeNull();
  const skipping = ensemble('selectFirst', members, 'missingPredictionTreatment="skipSegment"');
  expect(replyOf(pmml(skipping), { x: null }).prediction).toBe(2);
});

test('a Target rounds after it rescales, and its default stands for no answer', () => {
  const target =
    '<Target rescaleFactor="2.6" castInteger="floor"><TargetValue defaultValue="9"/></Target>';
  const document = pmml(line('x', 1, 0, `<Targets>${target}</Targets>`));
  expect([replyOf(document), replyOf(document, { x: null })]).toEqual([
    { prediction: 2 },
    { prediction: 9 },
  ]);
});

test('a field takes only what its DataField declares', () => {
  const declared =
    '<Interval closure="closedOpen" leftMargin="0" rightMargin="2"/><Value value="-9" property="missing"/>';
  const document = pmml(line('x')).replace(
    'dataType="double"/>',
    `dataType="double">${declared}</DataField>`,
  );
  expect(replyOf(document, { x: 0 })).toEqual({ prediction: 0 });
  expect(replyOf(document, { x: -9 })).toBeNull();
  expect(() => replyOf(document, { x: 2 })).toThrow('Column "x" is 2, which');
  expect(() => replyOf(document, { colour: 'pink' })).toThrow('Column "colour" is "pink", which');
  const treatment = 'invalidValueTreatment="asValue" invalidValueReplacement="1.5"';
  const replacing = document.replace('<MiningField name="x"', `$& ${treatment}`);
  expect(replyOf(replacing, { x: 2 })).toEqual({ prediction: 1.5 });
});
