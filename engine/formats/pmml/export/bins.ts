import { binarizer, thresholdsOf } from '../../../stages/feature/binarizer.ts';
import { bucketizer, splitsOf } from '../../../stages/feature/bucketizer.ts';
import type { BucketParams } from '../../../stages/feature/buckets.ts';
import { quantileDiscretizer } from '../../../stages/feature/quantile-discretizer.ts';
import type { Element } from '../element.ts';
import { apply, type Operand, unlessMissing } from './expressions.ts';
import { type Context, type Writer, wantedPairs, writer } from './writer.ts';
import { element } from './xml.ts';

function discretize({ field }: Operand, splits: Float64Array): Element {
  const margin = (split: number): number | undefined =>
    Number.isFinite(split) ? split : undefined;
  const bins = Array.from(splits.subarray(1), (upper, binValue) => {
    const closure = binValue === splits.length - 2 ? 'closedClosed' : 'closedOpen';
    const margins = { leftMargin: margin(splits[binValue]), rightMargin: margin(upper) };
    return element('DiscretizeBin', { binValue }, [element('Interval', { closure, ...margins })]);
  });
  return element('Discretize', { field, dataType: 'double' }, bins);
}

function writeBuckets(
  context: Context<BucketParams, unknown>,
  splitsArray: readonly Float64Array[],
): void {
  const { params, draft } = context;
  for (const { input, output, index } of wantedPairs(context)) {
    const value = draft.scalar(input);
    const splits = splitsArray[index];
    if (params.handleInvalid === 'skip') draft.require(value, 'skip');
    const traits = { mayBeMissing: value.mayBeMissing, indexBelow: splits.length - 1 };
    const bucket = draft.derive(discretize(value, splits), traits);
    if (splits[0] > -Infinity || splits[splits.length - 1] < Infinity) {
      draft.require(draft.derive(unlessMissing(value, 0, bucket)));
    }
    draft.setScalar(output, bucket);
  }
}

export const BIN_WRITERS: readonly Writer[] = [
  writer(bucketizer, (context) => writeBuckets(context, splitsOf(context.params))),
  writer(quantileDiscretizer, (context) => writeBuckets(context, context.fitted.splitsArray)),

  writer(binarizer, (context) => {
    const { params, draft, field } = context;
    for (const { input, output, index } of wantedPairs(context)) {
      const threshold = thresholdsOf(params)[index];
      const binarized = (value: Operand, ofMissing: number): Operand =>
        draft.derive(unlessMissing(value, ofMissing, apply('threshold', value, threshold)), {
          mayBeMissing: false,
          indexBelow: 2,
        });
      if (field(input).type === 'vector') {
        const items = draft.vector(input).map((item) => binarized(item, Number(threshold < 0)));
        draft.setVector(output, items);
      } else draft.setScalar(output, binarized(draft.scalar(input), 0));
    }
  }),
];
