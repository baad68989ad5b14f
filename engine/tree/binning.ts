import type { VectorColumn } from '../frame/column.ts';
import { featureName } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { largest } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import { finiteVectors, presentVectors } from '../pipeline/training-columns.ts';
import { dataError, paramError, quote } from '../validation/errors.ts';
import type { BinnedRows, Weights } from './kernels.ts';

export interface Binning {
  readonly featuresCol: string;
  readonly maxBins: number;
  readonly seed: number;
}

/** Replaces each feature's values with bin numbers. Its attributes say whether it is categorical. */
export function binFeatures(frame: Frame, weights: Weights, binning: Binning): BinnedRows {
  const { featuresCol, maxBins, seed } = binning;
  const x = presentVectors(frame, featuresCol);
  if (x.size === 0)
    throw dataError(`Column ${quote(featuresCol)} has no features.`, ['featuresCol']);
  const arities = aritiesOf(frame, binning);
  const bins = { arities, ...native().findThresholds(x, weights, arities, maxBins, seed) };
  const data = { x, bins, ...roomForCodes(x, maxBins) };
  if (native().binRows(data)) return data;
  finiteVectors(frame, featuresCol);
  throw dataError(`Column ${quote(featuresCol)} has a value that is no category of its feature.`);
}

function aritiesOf(frame: Frame, { featuresCol, maxBins }: Binning): Int32Array {
  const field = frame.field(featuresCol);
  const arities = new Int32Array(frame.vectors(featuresCol).size);
  for (const [j, { categories }] of (field.attributes ?? []).entries()) {
    arities[j] = categories?.count ?? 0;
  }
  const most = largest(arities);
  if (most <= Math.min(maxBins, frame.rowCount)) return arities;
  const name = quote(featureName(field, arities.indexOf(most)));
  const problem = `Feature ${name} has ${most} categories`;
  throw most > maxBins
    ? paramError(['maxBins'], `${problem}, so maxBins must be at least ${most}.`)
    : dataError(`${problem}, and there are only ${frame.rowCount} rows to fit on.`);
}

/** Sparse rows get dense codes, which are faster, while at least one value in this many is stored. */
const THINNEST_DENSE = 16;

function roomForCodes(x: VectorColumn, maxBins: number): Omit<BinnedRows, 'x' | 'bins'> {
  const cells = x.rowCount * x.size;
  if (cells > THINNEST_DENSE * x.values.length)
    return { entries: new Uint16Array(x.values.length) };
  return maxBins <= 256
    ? { bytes: new Uint8Array(2 * cells) }
    : { words: new Uint16Array(2 * cells) };
}
