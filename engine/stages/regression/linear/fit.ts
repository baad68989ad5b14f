import { type Field, givenName } from '../../../frame/field.ts';
import { fitHuber } from '../../../linear/huber.ts';
import {
  iterativeLeastSquares,
  type LeastSquaresFit,
  MOST_NORMAL_FEATURES,
  normalLeastSquares,
} from '../../../linear/least-squares.ts';
import { labelMoments, type TrainingSet } from '../../../linear/training-set.ts';
import type { FitContext } from '../../../pipeline/stage.ts';
import { dataError, quote } from '../../../validation/errors.ts';
import type { LinearRegressionParams } from './params.ts';

/** Picks the solver that the params and the rows call for. */
export function fitLinear(
  params: LinearRegressionParams,
  rows: TrainingSet,
  label: Field,
  { progress }: FitContext,
): LeastSquaresFit & { readonly scale?: number } {
  const { size } = rows.features;
  const { mean, squaredDeviations } = labelMoments(rows);
  const column = `Column ${quote(givenName(label))}`;
  if (!Number.isFinite(squaredDeviations[0])) {
    throw dataError(`${column} has a variance that overflows. Scale it down.`, ['labelCol']);
  }
  const isConstant = squaredDeviations[0] === 0;
  if (isConstant && (params.fitIntercept || mean[0] === 0)) {
    return { coefficients: new Float64Array(size), intercepts: mean, objectiveHistory: [0] };
  }
  if (isConstant && params.regParam > 0) {
    const advice = 'Set fitIntercept to true, or regParam to 0.';
    const problem = `${column} is always ${mean[0]}, so it gives the penalty no scale.`;
    throw dataError(`${problem} ${advice}`, ['regParam']);
  }

  const options = { ...params, progress };
  if (params.loss === 'huber') return fitHuber(rows, options);
  const isNormal = params.solver !== 'l-bfgs' && size <= MOST_NORMAL_FEATURES;
  return isNormal ? normalLeastSquares(rows, options) : iterativeLeastSquares(rows, options);
}
