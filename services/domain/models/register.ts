import { toJson } from '../../../engine/frame/json.ts';
import { describeStages } from '../../../engine/pipeline/describe.ts';
import { inputsFor } from '../../../engine/pipeline/model.ts';
import { warningsOf } from '../../../engine/pipeline/summary.ts';
import { defaultColumns } from '../../../engine/serving/reply.ts';
import type { Trained } from '../../../engine/training/train.ts';
import type { StoredObject } from '../../platform/objects/checked.ts';
import type { Database } from '../context.ts';
import { fixedReference, nextVersion } from '../names.ts';
import { keepObjects } from '../objects.ts';
import { moveAlias } from './aliases.ts';
import { LIVE, type ModelMetrics, type ModelVersion } from './model.ts';
import { decide, type Promotion } from './promotion.ts';
import { lookUpModel, type ModelHandle } from './registry.ts';
import type { TrainingRequest, TrainingResult } from './training-request.ts';

export interface NewModelVersion {
  readonly name: string;
  readonly file: StoredObject;
  readonly trained: Omit<Trained, 'timings'>;
  readonly training?: TrainingRequest;
  readonly dataset?: string;
  readonly seenRows?: readonly StoredObject[];
  readonly updatedFrom?: number;
}

type Registered = Omit<TrainingResult, 'timings'>;

/** Adds the version, and moves `live` to it if `promotion` says so. */
export async function registerModel(
  transaction: Database,
  version: NewModelVersion,
  promotion: Promotion,
): Promise<Registered> {
  const added = await addVersion(transaction, version);
  // Numbering the version has locked the model, so `live` stays where it is found now.
  const decision = await decide(promotion, await lookUpModel(transaction, version.name));
  if (decision.live) await moveAlias(transaction, added, LIVE, decision.promotion);
  const warnings = warningsOf(version.trained.model.steps);
  return {
    model: fixedReference(added),
    ...decision,
    metrics: added.metrics,
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Adds what an online update made of `parent`, with the parent's training, and makes it live. */
export async function registerUpdate(
  transaction: Database,
  parent: ModelVersion,
  {
    model,
    metrics,
    ...objects
  }: Pick<Trained, 'model' | 'metrics'> & Pick<NewModelVersion, 'file' | 'seenRows'>,
): Promise<Registered> {
  const added = await addVersion(transaction, {
    ...objects,
    name: parent.name,
    trained: { model, metrics, evaluator: parent.evaluator ?? undefined },
    training: parent.training ?? undefined,
    dataset: parent.dataset ?? undefined,
    updatedFrom: parent.version,
  });
  const promotion = `an online update of ${fixedReference(parent)}`;
  await moveAlias(transaction, added, LIVE, promotion);
  return { model: fixedReference(added), live: true, promotion, metrics: added.metrics };
}

async function addVersion(
  transaction: Database,
  { name, file, trained, training, dataset, seenRows = [], updatedFrom }: NewModelVersion,
): Promise<ModelHandle & Pick<ModelVersion, 'metrics'>> {
  const { model, evaluator } = trained;
  const metrics = toJson(trained.metrics) as ModelMetrics;
  const inputs = inputsFor(model, defaultColumns(model)).map(({ name, type, size }) => ({
    name,
    type,
    size,
  }));
  const added = await transaction
    .insertInto('modelVersions')
    .values({
      ...(await nextVersion(transaction, 'model', name)),
      dataset,
      updatedFrom,
      file: JSON.stringify(file),
      training: JSON.stringify(training),
      evaluator: JSON.stringify(evaluator),
      inputs: JSON.stringify(inputs),
      stages: JSON.stringify(describeStages(model)),
      metrics: JSON.stringify(metrics),
      tuning: JSON.stringify(trained.tuning),
      seenRows: JSON.stringify(seenRows),
    })
    .returning(['id', 'name', 'version', 'file'])
    .executeTakeFirstOrThrow();
  await keepObjects(transaction, [file], seenRows);
  return { ...added, metrics };
}
