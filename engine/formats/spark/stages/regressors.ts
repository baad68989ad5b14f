import { generalizedLinearRegression } from '../../../stages/regression/generalized-linear-regression.ts';
import { isotonicRegression } from '../../../stages/regression/isotonic-regression.ts';
import { linearRegression } from '../../../stages/regression/linear-regression.ts';
import { BOOLEAN, DOUBLE, DOUBLES } from '../cells.ts';
import { declare, oneRow } from '../declaration.ts';
import { VECTOR } from '../linalg.ts';

const CURVE = { boundaries: DOUBLES, predictions: DOUBLES };

const sparkIsotonic = declare(isotonicRegression, 'regression.IsotonicRegressionModel', {
  read: (saved) => saved.row(CURVE),
  write(folder, { params, fitted }) {
    folder.rows({ ...CURVE, isotonic: BOOLEAN }, [{ ...fitted, isotonic: params.isotonic }]);
  },
  clues: ({ featuresCol: name, featureIndex }) => [
    featureIndex > 0
      ? { name, type: 'vector' }
      : { name, doubt: 'IsotonicRegression does not save whether it read a number or a vector' },
  ],
  casts: { long: 'DOUBLE' },
});

/** Those that are not trees. */
export const REGRESSOR_STAGES = [
  sparkIsotonic,
  declare(linearRegression, 'regression.LinearRegressionModel', {
    ...oneRow({ intercept: DOUBLE, coefficients: VECTOR, scale: DOUBLE }),
    width: ({ coefficients }) => coefficients.length,
  }),
  declare(generalizedLinearRegression, 'regression.GeneralizedLinearRegressionModel', {
    ...oneRow({ intercept: DOUBLE, coefficients: VECTOR }),
    width: ({ coefficients }) => coefficients.length,
  }),
];
