import type { Frame } from '../frame/frame.ts';
import { native } from '../native/addon.ts';
import type { Accepts, ColumnPlan } from '../pipeline/column-plan.ts';
import { type FitContext, type FitResult, type Growth, shared } from '../pipeline/stage.ts';
import { checkedNumbers, finiteVectors, rowWeights } from '../pipeline/training-columns.ts';
import { dataError, quote } from '../validation/errors.ts';
import { type Forest, firstTrees, joinTrees, type Nodes } from './forest.ts';
import type { Loss } from './kernels.ts';
import { type BoostingParams, isAuto } from './params.ts';
import { type FitParams, trainingSet, treeSettings } from './training-set.ts';

type Params = { readonly labelCol: string } & FitParams &
  BoostingParams & { readonly lossType: Loss };
type ReadLabels = (frame: Frame) => Float64Array;

const BOOLEAN: Accepts = { types: ['boolean'], wording: 'a boolean column' };

export function planValidation(params: BoostingParams, columns: ColumnPlan<BoostingParams>): void {
  if (params.validationIndicatorCol) columns.learnFrom('validationIndicatorCol', BOOLEAN);
}

/**
 * The first tree learns the labels and has weight 1. Each later one learns the loss's negative
 * gradient. The summary has the loss after each tree that is kept.
 */
export function fitBoosted(
  params: Params,
  frame: Frame,
  readLabels: ReadLabels,
  context: FitContext,
): FitResult<Forest> {
  const { maxIter, lossType, validationIndicatorCol: indicator } = params;
  const { training, heldOut }: Rows = indicator
    ? shared(context, ['held out', indicator, params.labelCol], () => holdOut(frame, indicator))
    : { training: frame };
  const labels = readLabels(training);
  const set = trainingSet(params, training, context);
  const validate = heldOut && validator(params, heldOut, readLabels);
  const featureSubsetStrategy = isAuto(params.featureSubsetStrategy)
    ? 'all'
    : params.featureSubsetStrategy;
  const settings = treeSettings({ ...params, featureSubsetStrategy, bootstrap: false }, set, 0);
  const stepOf = (tree: number): number => (tree === 0 ? 1 : params.stepSize);

  const scores = new Float64Array(labels.length);
  const targets = labels.slice();
  const trees: Nodes[] = [];
  const losses: number[] = [];
  const heldOutLosses: number[] = [];
  let best = 0;
  for (let m = 0; m < maxIter; m++) {
    trees.push(
      native().growBoostedTree(set.data, targets, set.weights, settings, m, stepOf(m), scores),
    );
    losses.push(native().boostingLoss(lossType, labels, set.weights, scores, targets));
    context.progress((m + 1) / maxIter, `tree ${m + 1} of ${maxIter}`);
    if (!validate) continue;
    const loss = validate(trees[m], stepOf(m));
    heldOutLosses.push(loss);
    if (m > 0 && heldOutLosses[best] - loss < params.validationTol * Math.max(loss, 0.01)) break;
    if (loss < heldOutLosses[best]) best = m;
  }

  const kept = trees.slice(0, validate ? best + 1 : maxIter);
  const treeWeights = Float64Array.from(kept, (_, m) => stepOf(m));
  const history = (values: number[]): Float64Array => Float64Array.from(kept, (_, m) => values[m]);
  return {
    fitted: joinTrees(kept, { numFeatures: set.data.x.size, numClasses: 0, treeWeights }),
    summary: {
      objectiveHistory: history(losses),
      ...(validate && { validationHistory: history(heldOutLosses) }),
    },
  };
}

interface Rows {
  readonly training: Frame;
  readonly heldOut?: Frame;
}

function holdOut(frame: Frame, indicator: string): Rows {
  const flags = checkedNumbers(frame, indicator, Number.isFinite, 'It must be true or false.');
  const all = Int32Array.from(flags.keys());
  const where = (flag: boolean, purpose: string): Frame => {
    const rows = all.filter((row) => flags[row] === Number(flag));
    if (rows.length > 0) return frame.take(rows);
    const detail = `Column ${quote(indicator)} is never ${flag}, so there are no rows to ${purpose} on.`;
    throw dataError(detail, ['validationIndicatorCol']);
  };
  return { training: where(false, 'fit'), heldOut: where(true, 'validate') };
}

/** A function that adds a tree to the held-out rows' scores, and returns their loss. */
function validator(
  { featuresCol, weightCol, lossType }: Params,
  frame: Frame,
  readLabels: ReadLabels,
): (tree: Nodes, step: number) => number {
  const x = finiteVectors(frame, featuresCol);
  const labels = readLabels(frame);
  const weights = rowWeights(frame, weightCol);
  const scores = new Float64Array(labels.length);
  const unusedTargets = new Float64Array(labels.length);
  return (tree, step) => {
    const alone = { ...tree, treeSizes: Int32Array.of(tree.feature.length) };
    native().sumLeaves(
      alone,
      tree.prediction.map((value) => value * step),
      1,
      x,
      scores,
    );
    return native().boostingLoss(lossType, labels, weights, scores, unusedTargets);
  };
}

/** With a tolerance of 0, validation may pass a tree that does not help, and drop it only at the end. */
export const boostingGrowth: Growth<BoostingParams, Forest> = {
  param: 'maxIter',
  shorten: ({ maxIter, validationIndicatorCol, validationTol }, longer) =>
    validationIndicatorCol && validationTol === 0 ? undefined : firstTrees(longer, maxIter),
};
