import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FORMAT_VERSION, openModelFile } from '../../engine/formats/model-file.ts';
import { PMML_HOLDERS } from '../../engine/formats/pmml/import/stage.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import { describeStages } from '../../engine/pipeline/describe.ts';
import { deviationOf, frozenModels, MODELS } from './frozen-models.ts';

const frozen = frozenModels();

test.each(frozen)('$file loads, and predicts as $source', async (model) => {
  const file = new URL(model.file, MODELS);
  const { size, where } = await deviationOf(file, model);
  expect(size, where).toBeLessThanOrEqual(model.tolerance);

  const stages = describeStages(await openModelFile(readFileSync(file)));
  expect(stages.map(({ type }) => type)).toContain(model.stage);
});

test("each stage has a file in today's format (`npm run freeze:models` adds them)", () => {
  const current = frozen.filter(({ file }) => file.startsWith(`format-${FORMAT_VERSION}/`));
  const types = [...STAGES, ...PMML_HOLDERS].map(({ type }) => type);
  expect(types.filter((type) => !current.some(({ stage }) => stage === type))).toEqual([]);
});

test('each frozen file has its predictions', () => {
  const files = readdirSync(MODELS, { recursive: true }).filter((file) =>
    file.endsWith('.pipefit'),
  );
  expect(files.sort()).toEqual(frozen.map(({ file }) => file).sort());
});
