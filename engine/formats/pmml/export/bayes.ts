import { finiteForm, isUnbounded } from '../../../stages/classification/bayes/count-scores.ts';
import type { BayesModel, BayesParams } from '../../../stages/classification/bayes/model.ts';
import { naiveBayes } from '../../../stages/classification/naive-bayes.ts';
import { answerClassification } from './answers.ts';
import { apply, joined, type Operand, type Term, weightedSum } from './expressions.ts';
import { classifierOf, regressionTable } from './linear.ts';
import { writer } from './writer.ts';
import { cannotHold } from './xml.ts';

/* PMML's own NaiveBayesModel has no counts as features, so the scores are written out. */

/** Stands for the log prior of a class that had no rows. Its exponential is 0 too. */
const IMPOSSIBLE = -1e300;

function gaussianScore(
  features: readonly Operand[],
  { pi, theta, sigma }: BayesModel,
  k: number,
): Term {
  const first = k * features.length;
  const variances = sigma.subarray(first, first + features.length);
  const logVariance = variances.reduce((sum, variance) => sum + Math.log(variance), 0);
  const squares = features.map((x, j) =>
    apply('/', apply('pow', apply('-', x, theta[first + j]), 2), variances[j]),
  );
  return apply('-', pi[k], apply('/', apply('+', joined('sum', squares), logVariance), 2));
}

function scorer(
  type: BayesParams['modelType'],
  model: BayesModel,
  features: readonly Operand[],
): (k: number) => Term {
  if (type === 'gaussian') return (k) => gaussianScore(features, model, k);
  const { coefficients, intercepts } = finiteForm(type, model);
  return (k) => {
    const cells = [k * features.length, (k + 1) * features.length];
    if (model.theta.subarray(...cells).some((term) => isUnbounded(type, term))) {
      throw cannotHold('a probability of exactly 0 or 1. Set smoothing above 0');
    }
    return apply('+', weightedSum(features, coefficients.subarray(...cells)), intercepts[k]);
  };
}

export const BAYES_WRITER = writer(naiveBayes, (context) => {
  const { params, fitted, draft, classes } = context;
  const { modelType } = params;
  const features = draft.vector(params.featuresCol);
  for (const x of features) draft.require(x);
  const allowed = (x: Operand): Term =>
    modelType === 'bernoulli'
      ? apply('or', apply('equal', x, 0), apply('equal', x, 1))
      : apply('greaterOrEqual', x, 0);
  if (modelType !== 'gaussian') draft.requireThat(joined('and', features.map(allowed)));

  const scoreOf = scorer(modelType, fitted, features);
  const scores = classes.map((_, k) =>
    draft.derive(fitted.pi[k] === -Infinity ? IMPOSSIBLE : scoreOf(k)),
  );
  // Log likelihoods are far below 0, where an evaluator's plain softmax would divide 0 by 0.
  const best = draft.derive(joined('max', scores));
  const tables = classes.map((name, k) => regressionTable([scores[k], best], [1, -1], 0, name));
  answerClassification(context, classifierOf('softmax', tables));
});
