import { expect, test } from 'vitest';
import { line, NUMBER_OUTPUT, pmml } from '../../../../tests/pmml/markup.ts';
import { GBM_INTERCEPT, naiveBayes } from '../../../../tests/pmml/shapes-of-r.ts';
import { loadModel } from '../../../index.ts';
import { importModel } from '../../imports.ts';

const ROW = { x: 0.25, y: 3, colour: 'red' };
const loaded = (document) => loadModel(Buffer.from(document));
const plain = await loaded(pmml(naiveBayes()));

test('the inputs of naive Bayes count though they are in an Extension', async () => {
  const wrapped = await loaded(pmml(naiveBayes((input) => `<Extension>${input}</Extension>`)));
  expect(wrapped.predict(ROW)).toEqual(plain.predict(ROW));
});

test('with no evidence, naive Bayes gives the shares of the classes', () => {
  const { probability } = plain.predict({ x: null, y: null, colour: null });
  expect(probability).toEqual([10, 14, 6].map((count) => expect.closeTo(count / 30, 12)));
});

test('its made-up category is no input', async () => {
  const name = 'name="DiscretePlaceHolder"';
  const document = pmml(naiveBayes())
    .replace('</DataDictionary>', `<DataField ${name} optype="categorical" dataType="string"/>$&`)
    .replace('<MiningField name="y"', `<MiningField ${name} missingValueReplacement="none"/>$&`);
  expect((await loaded(document)).predict(ROW)).toEqual(plain.predict(ROW));
});

test('a regression warns of the outputs that it goes on to compute', async () => {
  const warningsOf = async (body) => (await importModel(Buffer.from(pmml(body)))).warnings;
  expect(await warningsOf(GBM_INTERCEPT)).toEqual([expect.stringContaining('compute "shifted"')]);
  expect(await warningsOf(line('x', 1, 0, NUMBER_OUTPUT))).toEqual([]);
});
