import { expect, test } from 'vitest';
import { Pattern } from '../../engine/text/pattern.ts';
import { InputError } from '../../engine/validation/errors.ts';
import { digestOf, recordingFor } from './case.ts';
import { patternCases } from './patterns.ts';

const { answers } = recordingFor('patterns');

function results({ name, texts, replacement }) {
  const pattern = new Pattern(name);
  return texts.map((text) => [
    pattern.replaceAll(text, replacement),
    pattern.matches(text),
    ...[0, -1, 2].map((limit) => pattern.split(text, limit).map(({ length }) => length)),
  ]);
}

test.each(patternCases)('replaces, matches and splits as Java does: $name', (question) => {
  const answer = answers[question.name];
  expect(answer?.digest, 'the case changed: record it again').toBe(digestOf(question));
  if (answer.error) expect(() => results(question)).toThrow(InputError);
  else expect(results(question)).toEqual(answer.results);
});
