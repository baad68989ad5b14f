import { z } from 'zod';
import { MOST_NORMAL_FEATURES } from '../../../linear/least-squares.ts';
import { elasticNetParam, linearParams } from '../../../linear/params.ts';
import { paramError } from '../../../validation/errors.ts';
import { regressorParams } from '../regressor.ts';

/** Huber's choice: 95% as efficient as least squares when the errors are normal. */
const DEFAULT_EPSILON = 1.35;

export const linearRegressionParams = z.strictObject({
  ...regressorParams,
  ...linearParams,
  elasticNetParam,
  solver: z
    .enum(['auto', 'normal', 'l-bfgs'])
    .default('auto')
    .describe(
      'The normal equations, which also give standard errors, or a pass over the rows for each ' +
        `step. auto takes the first for squared error with up to ${MOST_NORMAL_FEATURES} features.`,
    ),
  loss: z
    .enum(['squaredError', 'huber'])
    .default('squaredError')
    .describe('How a residual counts. Under huber, an outlier counts by its size, not its square.'),
  epsilon: z
    .number()
    .gt(1)
    .default(DEFAULT_EPSILON)
    .describe('For the huber loss: how many times the fitted scale makes a residual an outlier.'),
});

export type LinearRegressionParams = z.output<typeof linearRegressionParams>;

/** Refuses settings that no solver can honour together. */
export function checkSolver(params: LinearRegressionParams, numFeatures = 0): void {
  const isHuber = params.loss === 'huber';
  if (isHuber && params.solver === 'normal') {
    throw paramError(['solver'], 'The huber loss has no normal equations. Use "auto" or "l-bfgs".');
  }
  if (isHuber && params.elasticNetParam !== 0) {
    throw paramError(
      ['elasticNetParam'],
      'The huber loss allows only an L2 penalty: set this to 0.',
    );
  }
  if (!isHuber && params.epsilon !== DEFAULT_EPSILON) {
    throw paramError(['epsilon'], 'epsilon has no effect unless loss is "huber".');
  }
  if (params.solver === 'normal' && numFeatures > MOST_NORMAL_FEATURES) {
    const limit = `The normal solver takes up to ${MOST_NORMAL_FEATURES} features`;
    throw paramError(['solver'], `${limit}, and there are ${numFeatures}. Use "auto" or "l-bfgs".`);
  }
}
