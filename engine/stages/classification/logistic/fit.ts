import { meanLoss } from '../../../linear/mean-loss.ts';
import { type LinearModel, ScaledSpace } from '../../../linear/scaled-space.ts';
import { sampleDeviations, type TrainingSet } from '../../../linear/training-set.ts';
import { confine } from '../../../optim/lbfgsb.ts';
import { minimize } from '../../../optim/minimize.ts';
import { elasticNet, penalized } from '../../../optim/penalty.ts';
import type { FitContext } from '../../../pipeline/stage.ts';
import { hasBoundedIntercept, hasBounds, scaledBox } from './bounds.ts';
import type { Classes } from './classes.ts';
import type { LogisticParams } from './params.ts';

export function fitLogistic(
  params: LogisticParams,
  rows: TrainingSet,
  classes: Classes,
  { progress }: FitContext,
): LinearModel & { objectiveHistory: number[] } {
  const { isMultinomial } = classes;
  const isBounded = hasBounds(params);
  const present = classes.weights.filter((weight) => weight > 0).length;
  if (present === 1 && params.fitIntercept && !isBounded) {
    return { ...certainModel(classes, rows.features.size), objectiveHistory: [0] };
  }

  const deviations = sampleDeviations(rows.moments);
  const space = new ScaledSpace({
    deviations,
    // Centring would turn a bound on an intercept into one on a sum of variables.
    centres: params.fitIntercept && !hasBoundedIntercept(params) ? rows.moments.mean : null,
    intercept: params.fitIntercept ? 'fitted' : 0,
    outputs: isMultinomial ? classes.weights.length : 1,
  });
  const loss = meanLoss(rows, space, { name: isMultinomial ? 'softmax' : 'logistic' });
  const penalty = elasticNet(params, space.penaltyUnits(params.standardization));
  const box = isBounded ? scaledBox(params, space, deviations) : undefined;
  const method = penalized(loss, penalty, space.size, box);

  const start = new Float64Array(space.size);
  if (params.fitIntercept) start.set(priorIntercepts(classes), space.coefficientCount);
  if (box) confine(box, start);
  space.centreIntercepts(start);
  const { x, objectiveHistory } = minimize(method, start, { ...params, progress });

  const model = space.toModel(x);
  // Adding one number to every class's margin changes nothing, so take the model that sums to 0.
  if (isMultinomial && !isBounded) {
    centreColumns(model.intercepts, space.outputs);
    if (params.regParam === 0) centreColumns(model.coefficients, space.outputs);
  }
  return { ...model, objectiveHistory };
}

/** The limit that the fit tends to when all rows are of one class. */
function certainModel({ weights, isMultinomial }: Classes, numFeatures: number): LinearModel {
  const intercepts = isMultinomial
    ? weights.map((weight) => (weight > 0 ? Infinity : 0))
    : Float64Array.of(weights[0] > 0 ? -Infinity : Infinity);
  return { coefficients: new Float64Array(intercepts.length * numFeatures), intercepts };
}

/** The intercepts that predict each class's share of the weight, smoothed so as to be finite. */
function priorIntercepts({ weights, isMultinomial }: Classes): Float64Array {
  if (!isMultinomial) {
    const [negative, positive = 0] = weights;
    const odds =
      negative > 0 && positive > 0 ? positive / negative : (1 + positive) / (1 + negative);
    return Float64Array.of(Math.log(odds));
  }
  const intercepts = weights.map(Math.log1p);
  centreColumns(intercepts, intercepts.length);
  return intercepts;
}

function centreColumns(matrix: Float64Array, rows: number): void {
  const columns = matrix.length / rows;
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    for (let i = j; i < matrix.length; i += columns) sum += matrix[i];
    for (let i = j; i < matrix.length; i += columns) matrix[i] -= sum / rows;
  }
}
