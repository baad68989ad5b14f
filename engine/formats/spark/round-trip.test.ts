import { describe, expect, test } from 'vitest';
import { deviation } from '../../../tests/conformance/deviation.ts';
import { fitCase } from '../../../tests/conformance/run-case.ts';
import { madeColumns, scores } from '../../../tests/spark/saved/compare.ts';
import { acceptedCases } from '../../../tests/spark/saved/exchange.ts';
import { STAGES } from '../../pipeline/catalogue.ts';
import { declarationOf, NOT_IN_SPARK } from './catalogue.ts';
import { readSparkModel } from './read.ts';
import { writeSparkModel } from './write.ts';

/** What these give depends on types that Spark does not save. An import warns of each. */
const GUESSED = ['FeatureHasher', 'HashingTF', 'Imputer', 'SQLTransformer'];

test('each stage either says how Spark saves it, or is listed as one that Spark lacks', () => {
  const undeclared = STAGES.filter((stage) => !declarationOf(stage)).map(({ type }) => type);
  expect(undeclared).toEqual([...NOT_IN_SPARK]);
});

describe.each(STAGES.filter(declarationOf))('$type', (stage) => {
  test("gives the same rows after a trip through Spark's format, in each case", async () => {
    let trips = 0;
    for (const question of await acceptedCases(stage)) {
      const model = fitCase(question);
      const last = model.steps.at(-1);
      if (declarationOf(last.stage).limit?.applies({ ...last, ...last.plan })) continue;
      const { name } = question;
      const columns = madeColumns(model);
      const expected = scores(model, question, columns);
      const files = writeSparkModel(model);
      for (const inputs of GUESSED.includes(stage.type)
        ? [model.inputs]
        : [model.inputs, undefined]) {
        const { model: read } = readSparkModel(files, inputs);
        const { size, where } = deviation(scores(read, question, columns), expected);
        expect(size, `${name}, ${inputs ? 'known' : 'derived'} inputs: ${where}`).toBe(0);
      }
      trips++;
    }
    expect(trips).toBeGreaterThan(0);
  });
});
