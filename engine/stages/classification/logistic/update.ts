import type { Frame } from '../../../frame/frame.ts';
import { onlineStep } from '../../../linear/online-step.ts';
import { trainingSet } from '../../../linear/training-set.ts';
import type { UpdateOptions } from '../../../pipeline/stage.ts';
import { dataError } from '../../../validation/errors.ts';
import { classLabels } from '../labels.ts';
import { hasBoundedIntercept, hasBounds, scaledBox } from './bounds.ts';
import type { LogisticParams } from './params.ts';
import { type LogisticModel, scoredClasses } from './scoring.ts';

export function updateLogistic(
  params: LogisticParams,
  fitted: LogisticModel,
  frame: Frame,
  { stepSize }: UpdateOptions,
): LogisticModel {
  const { coefficientMatrix, interceptVector, featureMoments, isMultinomial } = fitted;
  if (!interceptVector.every(Number.isFinite)) {
    throw dataError('The model saw only one class, and no step can change its mind. Retrain it.');
  }
  const { labels } = classLabels(frame, params.labelCol, scoredClasses(fitted));
  const stepped = onlineStep(
    { coefficients: coefficientMatrix, intercepts: interceptVector, featureMoments },
    trainingSet(params, frame, labels),
    {
      ...params,
      stepSize,
      loss: { name: isMultinomial ? 'softmax' : 'logistic' },
      curvature: isMultinomial ? 1 / 2 : 1 / 4,
      isCentred: params.fitIntercept && !hasBoundedIntercept(params),
      boxFor: hasBounds(params) ? (space, units) => scaledBox(params, space, units) : undefined,
    },
  );
  return {
    ...fitted,
    coefficientMatrix: stepped.coefficients,
    interceptVector: stepped.intercepts,
    featureMoments: stepped.featureMoments,
  };
}
