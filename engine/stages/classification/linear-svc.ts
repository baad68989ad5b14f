import { z } from 'zod';
import { describedNames } from '../../frame/field.ts';
import { vectorToJson } from '../../frame/json.ts';
import { singleMargins } from '../../linear/margins.ts';
import { meanLoss } from '../../linear/mean-loss.ts';
import { linearParams } from '../../linear/params.ts';
import { ScaledSpace } from '../../linear/scaled-space.ts';
import { sampleDeviations, trainingSet } from '../../linear/training-set.ts';
import { minimize } from '../../optim/minimize.ts';
import { owlqn } from '../../optim/owlqn.ts';
import { elasticNet, withL2 } from '../../optim/penalty.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { historySummary } from '../../pipeline/summary.ts';
import { planClassifier, scoreOnlyParams } from './classifier.ts';
import { classLabels } from './labels.ts';
import {
  bindClassifier,
  type ClassifierMaths,
  opposedScores,
  transformClassifier,
} from './scoring.ts';
import { summarizeClassifier } from './summary.ts';

const params = z.strictObject({
  ...scoreOnlyParams,
  ...linearParams,
  threshold: z.number().default(0).describe('A row is of class 1 when its margin is above this.'),
});
type Params = z.output<typeof params>;

const fitted = z.strictObject({ coefficients: doubles, intercept: z.number() });
type Fitted = z.output<typeof fitted>;

export const linearSvc = defineEstimator({
  type: 'LinearSVC',
  family: 'classification',
  help: 'Parts two classes with the plane that leaves the widest margin. It gives no probabilities.',
  params,
  fitted,

  plan(params, columns, fitted) {
    const shape = fitted && { numFeatures: fitted.coefficients.length, numClasses: 2 };
    planClassifier(params, columns, shape);
  },

  fit(params, frame, context) {
    const rows = trainingSet(params, frame, classLabels(frame, params.labelCol, 2).labels, context);
    const space = new ScaledSpace({
      deviations: sampleDeviations(rows.moments),
      centres: params.fitIntercept ? rows.moments.mean : null,
      intercept: params.fitIntercept ? 'fitted' : 0,
    });
    const units = space.penaltyUnits(params.standardization);
    const { l2 } = elasticNet({ regParam: params.regParam, elasticNetParam: 0 }, units);
    const zeros = new Float64Array(space.size);
    // There is no L1 penalty, but OWL-QN's search copes with the hinge's corner, and is Spark's.
    const method = owlqn(withL2(meanLoss(rows, space, { name: 'hinge' }), l2), zeros);
    const { x, objectiveHistory } = minimize(method, zeros, {
      ...params,
      progress: context.progress,
    });
    const { coefficients, intercepts } = space.toModel(x);
    return {
      fitted: { coefficients, intercept: intercepts[0] },
      summary: historySummary(objectiveHistory),
    };
  },

  bind: (params, fitted, row) => bindClassifier(params, row, mathsOf(params, fitted)),

  transform: (params, fitted, frame) =>
    transformClassifier(params, frame, mathsOf(params, fitted), (features) =>
      opposedScores(singleMargins(features, fitted)),
    ),

  summarize: (params, fitted, scored) =>
    summarizeClassifier(params, scored, mathsOf(params, fitted)),

  describe: (params, { coefficients, intercept }, columns) => ({
    coefficients: vectorToJson(coefficients),
    intercept,
    numClasses: 2,
    numFeatures: coefficients.length,
    featureNames: describedNames(columns.field(params.featuresCol)),
  }),
});

function mathsOf({ threshold }: Params, { coefficients, intercept }: Fitted): ClassifierMaths {
  return {
    numClasses: 2,
    raw(features, raw) {
      raw[1] = features.dot(coefficients) + intercept;
      raw[0] = -raw[1];
    },
    predict: (raw) => (raw[1] > threshold ? 1 : 0),
  };
}
