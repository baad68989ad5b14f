import { givenName } from '../../../frame/field.ts';
import type { Frame } from '../../../frame/frame.ts';
import type { Examples } from '../../../native/kernels.ts';
import { dataError, paramError, quote } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import { classLabels, MOST_CLASSES } from '../labels.ts';
import type { LogisticParams } from './params.ts';

/** The optimiser keeps about 30 numbers for each coefficient: 8 GB at this limit. */
const MOST_COEFFICIENTS = 2 ** 25;

export interface Classes {
  /** The total weight of each class's rows. */
  readonly weights: Float64Array;
  readonly isMultinomial: boolean;
}

export function logisticLabels({ labelCol, family }: LogisticParams, frame: Frame): Float64Array {
  return classLabels(frame, labelCol, family === 'binomial' ? 2 : MOST_CLASSES).labels;
}

/** The classes that the label's attributes declare, or else up to the last that has any weight. */
export function classesOf(params: LogisticParams, frame: Frame, rows: Examples): Classes {
  const { labels, weights: rowWeights, features } = rows;
  const declared = frame.field(params.labelCol).categories?.count;
  const totals = new Float64Array(declared ?? MOST_CLASSES);
  for (let row = 0; row < labels.length; row++) {
    totals[labels[row]] += rowWeights ? rowWeights[row] : 1;
  }
  const count = declared ?? totals.findLastIndex((total) => total > 0) + 1;
  const found = `Column ${quote(givenName(frame.field(params.labelCol)))} has ${count} classes`;
  if (params.family === 'binomial' && count > 2) {
    throw paramError(['family'], `${found}, and the binomial family takes two.`);
  }
  const isMultinomial = params.family === 'multinomial' || count > 2;
  if (isMultinomial && count * features.size > MOST_COEFFICIENTS) {
    const size = `with ${features.size} features, that is over ${grouped(MOST_COEFFICIENTS)} coefficients`;
    throw dataError(`${found}: ${size}. Use fewer of either.`, ['labelCol']);
  }
  return { weights: totals.slice(0, count), isMultinomial };
}
