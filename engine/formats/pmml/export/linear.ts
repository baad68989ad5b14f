import { linearSvc } from '../../../stages/classification/linear-svc.ts';
import { binaryThreshold } from '../../../stages/classification/logistic/params.ts';
import { logisticRegression } from '../../../stages/classification/logistic-regression.ts';
import { generalizedLinearRegression } from '../../../stages/regression/generalized-linear-regression.ts';
import { LINKS } from '../../../stages/regression/glm/links.ts';
import { distributionOf, type GlmParams } from '../../../stages/regression/glm/params.ts';
import { isotonicRegression } from '../../../stages/regression/isotonic-regression.ts';
import { linearRegression } from '../../../stages/regression/linear-regression.ts';
import type { Element } from '../element.ts';
import { aboveRules, answerClassification, answerRegression, decide, scoreOf } from './answers.ts';
import { type Operand, type Term, whenPresent } from './expressions.ts';
import { type Writer, writer } from './writer.ts';
import { type Attributes, cannotHold, element } from './xml.ts';

export function regressionTable(
  operands: readonly Operand[],
  weights: ArrayLike<number>,
  intercept: number,
  targetCategory?: string,
): Element {
  const predictors = operands.map(({ field }, j) =>
    element('NumericPredictor', { name: field, coefficient: weights[j] }),
  );
  return element('RegressionTable', { intercept, targetCategory }, predictors);
}

export function linearModel(
  operands: readonly Operand[],
  weights: ArrayLike<number>,
  intercept: number,
): Element {
  const table = regressionTable(operands, weights, intercept);
  return element('RegressionModel', { functionName: 'regression' }, [table]);
}

export function classifierOf(normalizationMethod: string, tables: readonly Element[]): Element {
  return element(
    'RegressionModel',
    { functionName: 'classification', normalizationMethod },
    tables,
  );
}

/** The weights give class 1's log odds. Class 0 has the table, as the first class wins a tie. */
export function logitModel(
  operands: readonly Operand[],
  weights: ArrayLike<number>,
  intercept: number,
  [no, yes]: readonly string[],
): Element {
  const opposed = Array.from(weights, (weight) => -weight);
  const tables = [
    regressionTable(operands, opposed, -intercept, no),
    regressionTable([], [], 0, yes),
  ];
  return classifierOf('logit', tables);
}

const POWERS: Record<string, number | undefined> = { inverse: -1, sqrt: 0.5 };

function linkOf(params: GlmParams): Attributes {
  const { link } = distributionOf(params);
  const name = Object.entries(LINKS).find(([, named]) => named === link)?.[0];
  if (name && POWERS[name] === undefined) return { linkFunction: name };
  const power = name ? POWERS[name] : (params.linkPower ?? 1 - params.variancePower);
  return { linkFunction: 'power', linkParameter: power };
}

/** The means that the family allows, where it does not allow them all. */
function meanRange(params: GlmParams, field?: string): Element[] {
  const { confine } = distributionOf(params).family;
  const [min, max] = [-Infinity, Infinity]
    .map(confine)
    .map((end) => (Math.abs(end) < Number.MAX_VALUE ? end : undefined));
  return min === undefined
    ? []
    : [element('Targets', {}, [element('Target', { field, min, max })])];
}

function curve(x: Operand, boundaries: Float64Array, predictions: Float64Array): Term {
  if (boundaries.length === 1) return whenPresent([x], predictions[0]);
  if (boundaries.some((boundary, i) => boundary === boundaries[i - 1])) {
    throw cannotHold('a curve with two values at one point');
  }
  const points = Array.from(boundaries, (orig, i) =>
    element('LinearNorm', { orig, norm: predictions[i] }),
  );
  return element('NormContinuous', { field: x.field, outliers: 'asExtremeValues' }, points);
}

export const LINEAR_WRITERS: readonly Writer[] = [
  writer(linearRegression, (context) => {
    const { params, fitted, draft } = context;
    const features = draft.vector(params.featuresCol);
    answerRegression(context, linearModel(features, fitted.coefficients, fitted.intercept));
  }),

  writer(logisticRegression, (context) => {
    const { params, fitted, draft, classes } = context;
    const { coefficientMatrix: weights, interceptVector: intercepts } = fitted;
    const features = draft.vector(params.featuresCol);
    const threshold = binaryThreshold(params);
    if (fitted.isMultinomial) {
      const tables = classes.map((name, k) =>
        regressionTable(features, weights.subarray(k * features.length), intercepts[k], name),
      );
      answerClassification(context, classifierOf('softmax', tables));
    } else if (threshold === 0.5) {
      answerClassification(context, logitModel(features, weights, intercepts[0], classes));
    } else {
      const margin = scoreOf(draft, linearModel(features, weights, intercepts[0]));
      const rules = aboveRules(margin, Math.log(threshold / (1 - threshold)));
      answerClassification(context, logitModel([margin], [1], 0, classes), rules);
    }
  }),

  writer(linearSvc, (context) => {
    const { params, fitted, draft } = context;
    const features = draft.vector(params.featuresCol);
    const margin = scoreOf(draft, linearModel(features, fitted.coefficients, fitted.intercept));
    decide(context, aboveRules(margin, params.threshold));
  }),

  writer(generalizedLinearRegression, (context) => {
    const { params, fitted, draft } = context;
    const features = draft.vector(params.featuresCol);
    const terms = params.offsetCol ? [...features, ...draft.vector(params.offsetCol)] : features;
    // The offset is one more term, with a weight of 1.
    const betas = [fitted.intercept, ...fitted.coefficients, 1].slice(0, terms.length + 1);
    const names = [...new Set(terms.map(({ field }) => field))];
    const cells = terms.map(({ field }, j) =>
      element('PPCell', { value: 1, predictorName: field, parameterName: `p${j + 1}` }),
    );
    const attributes = { functionName: 'regression', modelType: 'generalizedLinear' };
    const model = element('GeneralRegressionModel', { ...attributes, ...linkOf(params) }, [
      ...meanRange(params, context.target),
      element(
        'ParameterList',
        {},
        betas.map((_, j) => element('Parameter', { name: `p${j}` })),
      ),
      element(
        'CovariateList',
        {},
        names.map((name) => element('Predictor', { name })),
      ),
      element('PPMatrix', {}, cells),
      element(
        'ParamMatrix',
        {},
        betas.map((beta, j) => element('PCell', { parameterName: `p${j}`, beta })),
      ),
    ]);
    answerRegression(context, model);
  }),

  writer(isotonicRegression, (context) => {
    const { params, fitted, draft } = context;
    const x = draft.vector(params.featuresCol)[params.featureIndex];
    const height = draft.derive(curve(x, fitted.boundaries, fitted.predictions));
    answerRegression(context, linearModel([height], [1], 0));
  }),
];
