import { z } from 'zod';
import { denseColumn } from '../../frame/column.ts';
import type { Frame } from '../../frame/frame.ts';
import { sum } from '../../linalg/vectors.ts';
import { marginsOf } from '../../linear/margins.ts';
import { native } from '../../native/addon.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { nullError } from '../../pipeline/row.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { finiteVectors } from '../../pipeline/training-columns.ts';
import { dataError, paramError, quote } from '../../validation/errors.ts';

/** The covariance matrix is dense, and decomposing it takes time with the cube of its width. */
const MOST_FEATURES = 4096;

/** `pc` holds the components one after another, as Spark's matrix does column by column. */
const fitted = z
  .strictObject({ pc: doubles, explainedVariance: doubles })
  .refine(({ pc, explainedVariance }) => pc.length % explainedVariance.length === 0);

export const pca = defineEstimator({
  type: 'PCA',
  family: 'feature',
  help: 'Projects vectors onto the k directions in which the training rows vary most.',
  params: z.strictObject({
    inputCol,
    outputCol,
    k: z.int().min(1).max(MOST_FEATURES).describe('How many principal components to keep.'),
  }),
  fitted,

  plan({ k }, columns, fitted) {
    const input = columns.read('inputCol', VECTOR);
    const { name, size = k } = input;
    const has = `Column ${quote(name)} has ${size} values`;
    if (size < k) throw paramError(['k'], `${has}, which is too few for ${k} components.`);
    if (!fitted && size > MOST_FEATURES) {
      const advice = 'Select some features first, or hash them into fewer.';
      throw paramError(['inputCol'], `${has}, and PCA takes up to ${MOST_FEATURES}. ${advice}`);
    }
    if (fitted) {
      const { length } = fitted.explainedVariance;
      if (length !== k) throw paramError(['k'], `k is ${k}, but the fit has ${length} components.`);
      requireSize(input, fitted.pc.length / k);
    }
    columns.add('outputCol', { type: 'vector', size: k });
  },

  fit({ inputCol, k }, frame) {
    const { size } = frame.vectors(inputCol);
    const { values, vectors } = native().symmetricEigen(scatterOf(frame, inputCol), size, k);
    // Rounding can leave a direction with no variance just below 0.
    const variances = values.map((value) => Math.max(0, value));
    const total = sum(variances);
    const explainedVariance = variances.slice(0, k).map((variance) => variance / total);
    return { fitted: { pc: vectors, explainedVariance } };
  },

  growth: {
    param: 'k',
    shorten: ({ k }, { pc, explainedVariance }) => ({
      pc: pc.slice(0, (k * pc.length) / explainedVariance.length),
      explainedVariance: explainedVariance.slice(0, k),
    }),
  },

  // As in Spark, the mean is taken off for the fit alone, and rows are projected as they are.
  bind(params, { pc }, row) {
    const input = row.vector(params.inputCol);
    const output = row.vector(params.outputCol);
    return () => {
      if (input.isNull) throw nullError(params.inputCol);
      const values = output.dense();
      for (let i = 0; i < values.length; i++) values[i] = input.dot(pc, i * input.size);
      return true;
    };
  },

  transform({ inputCol, outputCol, k }, { pc }, frame) {
    const column = frame.vectors(inputCol);
    if (column.nulls) return undefined;
    const values = marginsOf(column, { coefficients: pc, intercepts: new Float64Array(k) });
    return new Map([[outputCol, denseColumn(column.rowCount, k, values)]]);
  },

  describe({ k }, { pc, explainedVariance }) {
    const size = pc.length / k;
    const loadings = (j: number): Float64Array => explainedVariance.map((_, i) => pc[i * size + j]);
    return { pc: Array.from({ length: size }, (_, j) => loadings(j)), explainedVariance };
  },
});

/** A multiple of the covariance matrix, which has the same components and shares of variance. */
function scatterOf(frame: Frame, name: string): Float64Array {
  const column = finiteVectors(frame, name);
  if (column.rowCount < 2) throw dataError('PCA needs two rows or more.');
  const scatter = native().scatterMatrix(column, null, native().columnMoments(column, null).mean);
  if (native().allFinite(scatter)) return scatter;
  const detail = `The variance of column ${quote(name)} overflows. Scale its values down first.`;
  throw dataError(detail, ['inputCol']);
}
