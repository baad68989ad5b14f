import { expect, test } from 'vitest';
import { call, derived, ensemble, line, pmml, ref, schema } from '../../../../tests/pmml/markup.ts';
import { parseSteps } from '../../../pipeline/spec.ts';
import { createPredictor } from '../../../serving/predictor.ts';
import { openModelFile, writeModelFile } from '../../model-file.ts';
import { DOCUMENT_LIMITS } from '../element.ts';
import { parseDocument } from './parse.ts';
import { readPmml } from './stage.ts';

const read = (text) => readPmml(Buffer.from(text));
const PLAIN = pmml(line('x'));

const using = (...definitions) =>
  pmml(`<TransformationDictionary>${definitions.join('')}</TransformationDictionary>${line('d0')}`);
const define = (name, body) =>
  `<DefineFunction name="${name}" optype="continuous"><ParameterField name="p"/>${body}</DefineFunction>`;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

const chainOf = (count) =>
  using(
    times(count, (i) => derived(`d${i}`, call('+', ref(`d${i + 1}`), ref(`d${i + 1}`)))),
    derived(`d${count}`, ref('x')),
  );

test.each([
  ['has a DOCTYPE', PLAIN.replace('<PMML', '<!DOCTYPE PMML [<!ENTITY e "x">]><PMML')],
  ['undefined entity', PLAIN.replace('name="x"', 'name="&e;"')],
  ['not well-formed', PLAIN.slice(0, -20)],
  ['starts with "html"', '<html/>'],
  ['version="3.2"', PLAIN.replace('version="4.4"', 'version="3.2"')],
  [
    '"Scorecard" in PMML, "TextIndex" in DerivedField',
    pmml(
      `<Scorecard/><TransformationDictionary>${derived('d', '<TextIndex/>')}</TransformationDictionary>`,
    ),
  ],
  [
    'the attribute "x-scale" of RegressionTable',
    PLAIN.replace('intercept=', 'x-scale="2" intercept='),
  ],
  ['multipleModelMethod="selectAll"', pmml(ensemble('selectAll', [line('x')]))],
  ['dataType="date"', PLAIN.replace('dataType="double"', 'dataType="date"')],
  ['the function "formatNumber"', using(derived('d0', call('formatNumber', ref('x'))))],
  ['the function "constructor"', using(derived('d0', call('constructor', ref('x'))))],
  ['a RegressionModel after a RegressionModel', pmml(line('x') + line('y'))],
  ['the field "z", which it does not define', pmml(line('z'))],
  ['the field "amount", which is not active', pmml(line('amount'))],
  ['coefficient is "NA"', pmml(line('x', 'NA'))],
  ['the field "d0" in terms of itself', using(derived('d0', ref('d1')), derived('d1', ref('d0')))],
  [
    'the function "f" in terms of itself',
    using(
      define('f', call('g', ref('p'))),
      define('g', call('f', ref('p'))),
      derived('d0', call('f', ref('x'))),
    ),
  ],
  ['500 levels of fields', chainOf(2000)],
  [
    '400 levels of elements',
    pmml(`<TreeModel functionName="regression">${schema()}${'<Node><True/>'.repeat(5000)}`),
  ],
  [
    'steps once it is written out',
    using(
      times(40, (i) => define(`f${i}`, call('+', call(`f${i + 1}`, ref('p')).repeat(2)))),
      define('f40', ref('p')),
      derived('d0', call('f0', ref('x'))),
    ),
  ],
])('a refusal says: %s', (words, document) => {
  expect(() => read(document)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringContaining(words) }),
  );
});

test.each(['bytes', 'elements', 'depth'])('there is a limit on %s', (limit) => {
  expect(() => parseDocument(Buffer.from(PLAIN), { ...DOCUMENT_LIMITS, [limit]: 3 })).toThrow(
    expect.objectContaining({ code: 'too-large' }),
  );
});

test('a field is worked out once a row, however often it is read', () => {
  const predictor = createPredictor(read(chainOf(100)));
  expect(predictor.predictOne({ x: 3, y: 0, colour: 'red' })).toEqual({ prediction: 3 * 2 ** 100 });
});

test('a model file holds the document, and checks it again', async () => {
  const model = read(PLAIN);
  const [step] = model.steps;
  const reopened = (change) =>
    openModelFile(writeModelFile({ ...model, steps: [{ ...step, ...change }] }));
  const row = { x: 3, y: 0, colour: 'red' };
  expect(createPredictor(await reopened({})).predictOne(row)).toEqual({ prediction: 3 });
  const document = new Uint8Array(Buffer.from(pmml(line('z'))));
  await expect(reopened({ fitted: { document } })).rejects.toThrow('the field "z"');
  await expect(reopened({ params: { predictionCol: 'x' } })).rejects.toThrow('does not match');
  expect(() => parseSteps([{ type: step.stage.type }])).toThrow('no stage type');
});
