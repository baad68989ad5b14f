import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { digestOf, TOLERANCES } from '../../../../tests/conformance/case.ts';
import { deviation } from '../../../../tests/conformance/deviation.ts';
import { RECORDING, WRITTEN } from '../../../../tests/pmml/written.ts';
import { createPredictor } from '../../../serving/predictor.ts';
import { readPmml } from './stage.ts';

const converted = (file) =>
  readFileSync(new URL(`../../../../tests/pmml/converted/${file}`, import.meta.url));
const { rows, answers } = JSON.parse(converted('answers.json').toString());
const recorded = JSON.parse(readFileSync(RECORDING, 'utf8'));

function expectClose(actual, expected) {
  const { size, where } = deviation(actual, expected);
  expect(size, where).toBeLessThanOrEqual(TOLERANCES.exact);
}

test.each(Object.entries(answers))(
  "%s predicts as scikit-learn's own model does",
  (name, answer) => {
    const { predictions, classes, probabilities } = answer;
    const replies = createPredictor(readPmml(converted(`${name}.pmml`))).predictMany(rows);
    expectClose(
      replies.map((reply) => (classes ? reply.predictedLabel : reply.prediction)),
      classes ? predictions.map(String) : predictions,
    );
    if (!probabilities) return;
    expectClose(
      replies.map((reply) => classes.map((label) => reply.probabilities[label])),
      probabilities,
    );
  },
);

test.each(Object.entries(WRITTEN))('%s has the outputs that pypmml gives', (name, question) => {
  expect(recorded[name]?.digest, 'Run `npm run record:pmml`').toBe(digestOf(question));
  const expected = recorded[name].rows;
  const predictor = createPredictor(
    readPmml(Buffer.from(question.document)),
    Object.keys(expected[0]),
  );
  const isNone = (outputs) => Object.values(outputs).every((value) => value === null);
  expectClose(
    predictor.predictMany(question.rows),
    expected.map((outputs) => (isNone(outputs) ? null : outputs)),
  );
});
