import { native } from '../native/addon.ts';
import type { Objective, Stopping } from '../optim/minimize.ts';
import { minimize } from '../optim/minimize.ts';
import { type ElasticNet, elasticNet, type Penalty, penalized } from '../optim/penalty.ts';
import { meanLoss } from './mean-loss.ts';
import { type LinearModel, ScaledSpace } from './scaled-space.ts';
import {
  labelMoments,
  populationDeviations,
  sampleDeviations,
  type TrainingSet,
} from './training-set.ts';

/* Minimises half the mean squared error and an elastic net, with features and labels standardised. */

export interface LeastSquaresOptions extends ElasticNet, Stopping {
  readonly fitIntercept: boolean;
  readonly standardization: boolean;
  /** Whether an L2 penalty is divided by the label's deviation, as it is by default. */
  readonly standardizeLabel?: boolean;
}

export interface LeastSquaresFit extends LinearModel {
  readonly objectiveHistory: number[];
  /**
   * From a direct solution: each coefficient's variance, and then the intercept's, for errors of
   * variance 1.
   */
  readonly diagInvAtWA?: Float64Array;
}

/** The most features for the normal equations, whose matrix has the square of that many entries. */
export const MOST_NORMAL_FEATURES = 4096;

interface Problem {
  readonly space: ScaledSpace;
  readonly deviations: Float64Array;
  readonly centres: Float64Array | null;
  readonly loss: Objective;
  readonly penalty: Penalty;
}

function standardised(
  rows: TrainingSet,
  options: LeastSquaresOptions,
  deviationsOf: typeof sampleDeviations,
): Problem {
  const label = labelMoments(rows);
  // A label with no spread is measured by its size instead.
  const unit = deviationsOf(label)[0] || Math.abs(label.mean[0]) || 1;
  const deviations = deviationsOf(rows.moments);
  // The best intercept puts the mean label at the mean features, so it need not be a variable.
  const centres = options.fitIntercept ? rows.moments.mean : null;
  const intercept = options.fitIntercept ? label.mean[0] : 0;
  const space = new ScaledSpace({ deviations, centres, intercept, marginUnit: unit });
  const { regParam, standardizeLabel = true } = options;
  const net = { ...options, regParam: standardizeLabel ? regParam / unit : regParam };
  const penalty = elasticNet(net, space.penaltyUnits(options.standardization));
  const loss = meanLoss(rows, space, { name: 'squared', scale: unit });
  return { space, deviations, centres, loss, penalty };
}

function descend({ space, loss, penalty }: Problem, stopping: Stopping): LeastSquaresFit {
  const method = penalized(loss, penalty, space.size);
  const { x, objectiveHistory } = minimize(method, new Float64Array(space.size), stopping);
  return { ...space.toModel(x), objectiveHistory };
}

/** With a pass over the rows for each step. As in Spark, it scales by the sample deviations. */
export function iterativeLeastSquares(
  rows: TrainingSet,
  options: LeastSquaresOptions,
): LeastSquaresFit {
  return descend(standardised(rows, options, sampleDeviations), options);
}

/**
 * By the normal equations. Under an L1 penalty, or where they are singular, it descends the
 * quadratic that they define. As in Spark, it scales by the population deviations.
 */
export function normalLeastSquares(
  rows: TrainingSet,
  options: LeastSquaresOptions,
): LeastSquaresFit {
  const problem = standardised(rows, options, populationDeviations);
  const { space, penalty } = problem;
  const slope = new Float64Array(space.size);
  const height = problem.loss(new Float64Array(space.size), slope);
  const hessian = hessianOf(rows, problem);
  const factor = penalty.l1 ? undefined : factorWithRidge(hessian, penalty.l2, space.size);
  if (!factor) return descend({ ...problem, loss: quadratic(height, slope, hessian) }, options);

  const x = slope.map((value) => 0 - value);
  native().choleskySolve(factor, x);
  const diagInvAtWA = unitVariances(factor, problem, rows.moments.weightSum);
  return { ...space.toModel(x), objectiveHistory: [0], diagInvAtWA };
}

function hessianOf(rows: TrainingSet, { deviations, centres }: Problem): Float64Array {
  const matrix = native().scatterMatrix(rows.features, rows.weights, centres);
  const scales = deviations.map((deviation) => (deviation > 0 ? 1 / deviation : 0));
  for (let i = 0, k = 0; i < scales.length; i++) {
    const rowScale = scales[i] / rows.moments.weightSum;
    for (let j = 0; j < scales.length; j++, k++) matrix[k] = matrix[k] * rowScale * scales[j];
  }
  return matrix;
}

function factorWithRidge(
  hessian: Float64Array,
  l2: Float64Array | null,
  size: number,
): Float64Array | undefined {
  const factor = hessian.slice();
  for (const [j, ridge] of l2?.entries() ?? []) factor[j * size + j] += ridge;
  return native().choleskyFactor(factor, size) ? factor : undefined;
}

/** height + slope · x + ½ xᵀ H x. */
function quadratic(height: number, slope: Float64Array, hessian: Float64Array): Objective {
  const { addScaled, dot, multiply } = native();
  return (x, gradient) => {
    multiply(gradient, hessian, x);
    const value = height + dot(slope, x) + dot(gradient, x) / 2;
    addScaled(gradient, gradient, 1, slope);
    return value;
  };
}

function unitVariances(
  factor: Float64Array,
  { deviations, centres }: Problem,
  weightSum: number,
): Float64Array {
  const { choleskyInverseDiagonal, choleskySolve, dot } = native();
  const diagonal = choleskyInverseDiagonal(factor, deviations.length);
  const variances = diagonal.map((value, j) => value / (weightSum * deviations[j] ** 2));
  if (!centres) return variances;
  // The intercept is the mean label less m · x, for the scaled means m: 1 + mᵀ H⁻¹ m.
  const means = centres.map((centre, j) => (deviations[j] > 0 ? centre / deviations[j] : 0));
  const solved = means.slice();
  choleskySolve(factor, solved);
  return Float64Array.of(...variances, (1 + dot(means, solved)) / weightSum);
}
