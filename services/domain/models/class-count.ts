import { demandOf } from '../../../engine/pipeline/demand.ts';
import { inputsFor, outputNames, type Planned } from '../../../engine/pipeline/model.ts';
import { classLabel } from '../../../engine/training/class-count.ts';
import type { ColumnProfile } from '../datasets/profile.ts';

/** How many classes the pipeline's classifier would find in the whole dataset, from its profile. */
export function profiledClassCount(
  pipeline: Planned,
  columns: readonly ColumnProfile[],
): number | undefined {
  const label = classLabel(pipeline);
  if (label === undefined) return undefined;
  const { work } = demandOf(pipeline.steps, [label]);
  const isComputed = pipeline.steps.some(
    ({ stage }, i) => stage.type === 'SQLTransformer' && work[i].outputs.length > 0,
  );
  // No profile tells of such a label. Two is the usual answer, and the training counts for itself.
  if (isComputed) return 2;
  const [source] = inputsFor(pipeline, [label]);
  const { distinct, max } = columns.find(({ name }) => name === source?.name) ?? {};
  if (!pipeline.fields.get(label)?.categories) return Number(max) + 1;
  const indexer = pipeline.steps.find((step) => outputNames(step).includes(label));
  return Number(distinct) + Number(indexer?.params.handleInvalid === 'keep');
}
