import { z } from 'zod';
import { rescaled } from '../../frame/field.ts';
import { native } from '../../native/addon.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { presentVectors } from '../../pipeline/training-columns.ts';
import { bindRescaling, type Rescaling, rescaleColumn } from './rescaling.ts';

export const maxAbsScaler = defineEstimator({
  type: 'MaxAbsScaler',
  family: 'feature',
  help: 'Divides each feature by its largest training magnitude. Sparse vectors stay sparse.',
  params: z.strictObject({ inputCol, outputCol }),
  fitted: z.strictObject({ maxAbs: doubles }),

  plan(_, columns, fitted) {
    const input = columns.read('inputCol', VECTOR);
    if (fitted) requireSize(input, fitted.maxAbs.length);
    columns.add('outputCol', rescaled(input));
  },

  fit(params, frame) {
    const { min, max } = native().columnMoments(presentVectors(frame, params.inputCol), null);
    return { fitted: { maxAbs: max.map((top, j) => Math.max(0, top, -min[j])) } };
  },

  bind: (params, { maxAbs }, row) => bindRescaling(params, maxAbsRescaling(maxAbs), row),
  transform: (params, { maxAbs }, frame) => rescaleColumn(params, maxAbsRescaling(maxAbs), frame),
});

/** A feature that was always 0 is left as it is. */
export function maxAbsRescaling(maxAbs: Float64Array): Rescaling {
  return { scales: maxAbs.map((largest) => (largest === 0 ? 1 : 1 / largest)) };
}
