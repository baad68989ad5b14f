import type { Frame } from '../../../frame/frame.ts';
import { ascendingOrder } from '../../../frame/row-order.ts';
import { takeDoubles } from '../../../frame/take.ts';
import { native } from '../../../native/addon.ts';
import type { Moments } from '../../../native/kernels.ts';
import { type FitContext, shared } from '../../../pipeline/stage.ts';
import { entryError, presentVectors, rowWeights } from '../../../pipeline/training-columns.ts';
import { dataError } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import { classLabels, MOST_CLASSES } from '../labels.ts';
import { type BayesParams, DOMAINS, firstOutside } from './model.ts';

/** A fit keeps about five numbers for each class and feature: 1.3 GB at this limit. */
const MOST_CELLS = 2 ** 25;

export type ClassMoments = Pick<Moments, 'weightSum' | 'mean' | 'squaredDeviations'>;

/** The moments of the checked features in each class, up to the last that has a row. */
export function classMoments(
  { featuresCol, labelCol, weightCol, modelType }: BayesParams,
  frame: Frame,
  context: FitContext,
): ClassMoments[] {
  return shared(context, ['class moments', featuresCol, labelCol, weightCol, modelType], () => {
    const { labels } = classLabels(frame, labelCol, MOST_CLASSES);
    const weights = rowWeights(frame, weightCol);
    const { values, size } = presentVectors(frame, featuresCol);
    const outside = firstOutside(DOMAINS[modelType], values);
    if (outside >= 0) throw entryError(frame, featuresCol, outside, DOMAINS[modelType].rule);

    const order = ascendingOrder(labels);
    const numClasses = labels[order[order.length - 1]] + 1;
    if (numClasses * size > MOST_CELLS) {
      const found = `${numClasses} classes of ${size} features make over ${grouped(MOST_CELLS)} values`;
      throw dataError(`${found}. Use fewer of either.`, ['featuresCol']);
    }
    let end = 0;
    return Array.from({ length: numClasses }, (_, k) => {
      const start = end;
      while (end < order.length && labels[order[end]] === k) end++;
      const rows = order.subarray(start, end);
      const { weightSum, mean, squaredDeviations } = native().columnMoments(
        frame.take(rows).vectors(featuresCol),
        weights && takeDoubles(weights, rows),
      );
      return { weightSum, mean, squaredDeviations };
    });
  });
}
