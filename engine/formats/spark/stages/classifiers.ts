import { featureCount } from '../../../stages/classification/bayes/model.ts';
import { linearSvc } from '../../../stages/classification/linear-svc.ts';
import { logisticRegression } from '../../../stages/classification/logistic-regression.ts';
import { multilayerPerceptronClassifier } from '../../../stages/classification/multilayer-perceptron-classifier.ts';
import { naiveBayes } from '../../../stages/classification/naive-bayes.ts';
import { BOOLEAN, DOUBLE, INT } from '../cells.ts';
import { declare, oneRow } from '../declaration.ts';
import { fault } from '../faults.ts';
import { MATRIX, matrixOf, VECTOR } from '../linalg.ts';

const LOGISTIC = {
  numClasses: INT,
  numFeatures: INT,
  interceptVector: VECTOR,
  coefficientMatrix: MATRIX,
  isMultinomial: BOOLEAN,
};

const sparkLogistic = declare(logisticRegression, 'classification.LogisticRegressionModel', {
  read(saved) {
    const row = saved.row(LOGISTIC);
    return { ...row, coefficientMatrix: row.coefficientMatrix.values };
  },
  write(folder, { fitted }) {
    const coefficientMatrix = matrixOf(fitted.coefficientMatrix, fitted.interceptVector.length);
    folder.rows(LOGISTIC, [{ ...fitted, coefficientMatrix }]);
  },
  width: ({ numFeatures }) => numFeatures,
});

const BAYES = { pi: VECTOR, theta: MATRIX, sigma: MATRIX };

const sparkBayes = declare(naiveBayes, 'classification.NaiveBayesModel', {
  read(saved) {
    const { pi, theta, sigma } = saved.row(BAYES);
    if (theta.rows !== pi.length) throw fault('theta needs a row for each class.');
    return { pi, theta: theta.values, sigma: sigma.values };
  },
  write(folder, { fitted: { pi, theta, sigma } }) {
    const variances = matrixOf(sigma, sigma.length && pi.length);
    folder.rows(BAYES, [{ pi, theta: matrixOf(theta, pi.length), sigma: variances }]);
  },
  width: featureCount,
});

/** Those that are not trees, and hold no other classifier. */
export const CLASSIFIER_STAGES = [
  sparkLogistic,
  sparkBayes,
  declare(linearSvc, 'classification.LinearSVCModel', {
    ...oneRow({ coefficients: VECTOR, intercept: DOUBLE }),
    width: ({ coefficients }) => coefficients.length,
  }),
  declare(
    multilayerPerceptronClassifier,
    'classification.MultilayerPerceptronClassificationModel',
    {
      ...oneRow({ weights: VECTOR }),
      width: (_, { layers }) => layers[0],
    },
  ),
];
