import type { Field } from '../../frame/field.ts';
import { type Model, planSteps } from '../../pipeline/model.ts';
import { inStep, stageIds } from '../../pipeline/spec.ts';
import { InputError, quote } from '../../validation/errors.ts';
import type { Files } from '../files.ts';
import type { ImportedModel } from '../imports.ts';
import { declarationFor } from './catalogue.ts';
import { withExactNames } from './column-case.ts';
import { readStage, type SparkStage } from './declaration.ts';
import { fault } from './faults.ts';
import { deriveInputs, type SavedStep } from './inputs/derive.ts';
import { statedFields } from './inputs/schema.ts';
import { modelFolders } from './layout.ts';
import { PIPELINE, stageFolders } from './pipeline-folder.ts';
import { Reading, SavedFolder } from './saved-folder.ts';
import { SEARCHES, tuningReport } from './tuning.ts';

const MOST_STAGES = 1000;

type InputFinder = (stages: readonly SavedStep[]) => readonly Field[];

/**
 * Reads what Spark's `save` wrote. `inputs` are the columns that the model was fitted on. Spark
 * does not save them, so without them they are worked out from the stages.
 */
export function readSparkModel(files: Files, inputs?: readonly Field[]): ImportedModel {
  try {
    const folder = onlyModelIn(files);
    const inputsOf: InputFinder = (stages) =>
      inputs ?? deriveInputs(stages, statedFields(files, folder));
    return read(new SavedFolder(new Reading(files), folder), inputsOf);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const code = error.code === 'too-large' ? error.code : 'invalid-model';
    throw new InputError(code, `The Spark model cannot be read: ${error.message}`);
  }
}

function onlyModelIn(files: Files): string {
  const folders = modelFolders(files);
  if (folders.length === 1) return folders[0];
  if (folders.length === 0) throw fault('No folder has a metadata/part-* file.');
  throw fault(`There are ${folders.length} models, in ${quote(folders)}. Send one.`);
}

function read(root: SavedFolder, inputsOf: InputFinder): ImportedModel {
  const searches: SavedFolder[] = [];
  const folders = stagesIn(root, searches);
  if (folders.length === 0 || folders.length > MOST_STAGES) {
    throw fault(`It has ${folders.length} stages, and a model has from 1 to ${MOST_STAGES}.`);
  }
  requireKnown(folders);
  const kinds = folders.map(({ className }) => declarationFor(className) as SparkStage);
  const ids = stageIds(kinds.map(({ stage }) => ({ type: stage.type })));
  const stages = folders.map((saved, i) => {
    const [id, spark] = [ids[i], kinds[i]];
    const step = { id, stage: spark.stage, ...inStep({ id }, i, () => readStage(spark, saved)) };
    return { step, spark, saved };
  });
  const model = planSaved(withExactNames(stages), inputsOf);
  const search = searches.at(-1);
  const tuning =
    search && tuningReport(search, new Map(folders.map(({ header }, i) => [header.uid, ids[i]])));
  return { format: 'spark', model, tuning, warnings: [...root.reading.warnings] };
}

function planSaved(stages: readonly SavedStep[], inputsOf: InputFinder): Model {
  const plan = (all: readonly SavedStep[]): Model =>
    planSteps(
      all.map(({ step }) => step),
      inputsOf(all),
    );
  try {
    return plan(stages);
  } catch (error) {
    if (!(error instanceof InputError && stages.some(({ spark }) => spark.fallback))) throw error;
    return plan(stages.map(withFallback));
  }
}

function withFallback({ step, spark, saved }: SavedStep): SavedStep {
  return { step: { ...step, params: { ...step.params, ...spark.fallback } }, spark, saved };
}

/** The stages in the order in which they run, out of any pipelines and searches around them. */
function stagesIn(saved: SavedFolder, searches: SavedFolder[]): SavedFolder[] {
  const { className } = saved;
  if (className === PIPELINE) return stageFolders(saved).flatMap((it) => stagesIn(it, searches));
  if (!SEARCHES.includes(className)) return [saved];
  searches.push(saved);
  return stagesIn(saved.child('bestModel'), searches);
}

function requireKnown(folders: readonly SavedFolder[]): void {
  const unknown = folders
    .flatMap((saved) => [saved, ...(declarationFor(saved.className)?.members?.(saved) ?? [])])
    .filter(({ className }) => !declarationFor(className));
  if (unknown.length === 0) return;
  const isUnfitted = ({ className }: SavedFolder): boolean =>
    [PIPELINE, ...SEARCHES].includes(`${className}Model`) ||
    declarationFor(`${className}Model`) !== undefined;
  const classes = [...new Set(unknown.map(({ header }) => header.class))];
  const advice = unknown.some(isUnfitted) ? ' Save the model that `fit` returns.' : '';
  throw fault(`It has stages that pipefit does not know: ${classes.join(', ')}.${advice}`);
}
