import { z } from 'zod';
import { featureName, sizeOf } from '../../../frame/field.ts';
import { type ColumnPlan, VECTOR } from '../../../pipeline/column-plan.ts';
import { type FitResult, integers, type Stage } from '../../../pipeline/stage.ts';
import { paramError, quote } from '../../../validation/errors.ts';
import { bindSlice, isAscending, slicedField } from './slice.ts';

/* All that the feature selectors share. They differ only in how they choose. */

export interface SelectorParams {
  readonly featuresCol: string;
  readonly outputCol: string;
}

const fitted = z.strictObject({
  selectedFeatures: integers.refine((positions) => !(positions[0] < 0) && isAscending(positions)),
});
export type Selection = z.output<typeof fitted>;

type Selector<P> = Pick<Stage<P, Selection>, 'family' | 'fitted' | 'bind' | 'describe'>;

/** The parts of a declaration that are the same for each selector. */
export function selector<P extends SelectorParams>(): Selector<P> {
  return {
    family: 'feature',
    fitted,
    bind: (params, { selectedFeatures }, row) =>
      bindSlice(row, params.featuresCol, params.outputCol, selectedFeatures),
    describe(params, { selectedFeatures }, columns) {
      const input = columns.field(params.featuresCol);
      const selectedNames = Array.from(selectedFeatures, (j) => featureName(input, j));
      return { selectedFeatures, selectedNames, numInputFeatures: sizeOf(input) };
    },
  };
}

export function planSelection(columns: ColumnPlan<SelectorParams>, selection?: Selection): void {
  const input = columns.read('featuresCol', VECTOR);
  const last = selection?.selectedFeatures.at(-1);
  if (last !== undefined && last >= sizeOf(input)) {
    const detail = `Column ${quote(input.name)} has ${input.size} values, but the fit kept position ${last}.`;
    throw paramError([], detail);
  }
  const output = selection && slicedField(input, selection.selectedFeatures);
  columns.add('outputCol', output ?? { type: 'vector' });
}

/** A fit that keeps the `chosen` features. Its summary has their entries of each of `scores`. */
export function keeping(
  chosen: Iterable<number>,
  scores: Readonly<Record<string, Float64Array>>,
): FitResult<Selection> {
  const selectedFeatures = Int32Array.from(chosen).sort();
  const kept = Object.entries(scores).map(([name, values]) => [
    name,
    Float64Array.from(selectedFeatures, (j) => values[j]),
  ]);
  return { fitted: { selectedFeatures }, summary: Object.fromEntries(kept) };
}
