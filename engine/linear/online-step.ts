import { type Box, confine } from '../optim/lbfgsb.ts';
import { minimize, type Objective } from '../optim/minimize.ts';
import { type ElasticNet, elasticNet, penalized } from '../optim/penalty.ts';
import { dataError } from '../validation/errors.ts';
import { type Loss, meanLoss } from './mean-loss.ts';
import { accumulate, type RunningMoments, unitsOf } from './running-moments.ts';
import { type LinearModel, ScaledSpace } from './scaled-space.ts';
import type { TrainingSet } from './training-set.ts';

export interface StepOptions extends ElasticNet {
  readonly stepSize: number;
  readonly loss: Loss;
  /** The loss's greatest second derivative in the margin, so that a step size suits every loss. */
  readonly curvature: number;
  readonly fitIntercept: boolean;
  readonly standardization: boolean;
  /** Centring needs a free intercept. By default, that is `fitIntercept`. */
  readonly isCentred?: boolean;
  readonly boxFor?: (space: ScaledSpace, deviations: Float64Array) => Box;
}

export interface OnlineModel extends LinearModel {
  /** Absent from a model that was fitted elsewhere and has had no update. */
  readonly featureMoments?: RunningMoments;
}

/** Enough rows to give a first measure of each feature's spread. */
const FEWEST_FIRST_ROWS = 20;
const STOPPING = { maxIter: 100, tol: 1e-10 };

/**
 * An implicit gradient step: minimises the batch's penalised loss plus the squared distance from
 * the present model, in standardised features. Unlike an explicit step, it cannot overshoot.
 */
export function onlineStep(
  model: OnlineModel,
  rows: TrainingSet,
  options: StepOptions,
): Required<OnlineModel> {
  const { fitIntercept, isCentred = fitIntercept } = options;
  if (!model.featureMoments && rows.moments.count < FEWEST_FIRST_ROWS) {
    const need = `its first update needs at least ${FEWEST_FIRST_ROWS} rows`;
    throw dataError(`The model has no record of its features' scales, so ${need}.`);
  }
  const featureMoments = accumulate(rows.moments, model.featureMoments);
  const { mean, count, weightSum } = featureMoments;
  const deviations = unitsOf(featureMoments);
  const space = new ScaledSpace({
    deviations,
    centres: isCentred ? mean : null,
    intercept: fitIntercept ? 'fitted' : 0,
    outputs: model.intercepts.length,
  });
  const start = space.fromModel(model);

  // Each row of average weight pulls as hard, however the rows are cut into batches.
  const pull = options.stepSize * rows.moments.weightSum * (count / weightSum);
  const stiffness = start.map((_, i) => {
    const j = Math.floor(i / space.outputs);
    // An uncentred feature moves the margin by its whole size, not only by its spread.
    const reach = isCentred || j === mean.length ? 1 : 1 + (mean[j] / deviations[j]) ** 2;
    return (options.curvature * reach) / pull;
  });
  const loss = anchored(meanLoss(rows, space, options.loss), start.slice(), stiffness);
  const penalty = elasticNet(options, space.penaltyUnits(options.standardization));
  const box = options.boxFor?.(space, deviations);
  if (box) confine(box, start);
  const method = penalized(loss, penalty, space.size, box);

  const { x, objectiveHistory } = minimize(method, start, STOPPING);
  if (!objectiveHistory.every(Number.isFinite) || !deviations.every(Number.isFinite)) {
    throw dataError('The rows hold values so large that the loss overflows.');
  }
  return { ...space.toModel(x), featureMoments };
}

/** `objective` + ½ Σ stiffness[j] (x[j] − anchor[j])². */
function anchored(objective: Objective, anchor: Float64Array, stiffness: Float64Array): Objective {
  return (x, gradient) => {
    let value = objective(x, gradient);
    for (let j = 0; j < x.length; j++) {
      const distance = x[j] - anchor[j];
      gradient[j] += stiffness[j] * distance;
      value += (stiffness[j] * distance ** 2) / 2;
    }
    return value;
  };
}
