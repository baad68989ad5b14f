import { lastPredictor, type Planned } from '../pipeline/model.ts';
import type { EvaluatorSpec } from './evaluate.ts';

/**
 * Their raw score for a class means something only beside the other class's: it is a leaf's count, a
 * joint likelihood, or one of two logits. Ranked by it, the rows of a good model can look like chance.
 */
const RANKED_BY_PROBABILITY = [
  'DecisionTreeClassifier',
  'MultilayerPerceptronClassifier',
  'NaiveBayes',
];

/**
 * The evaluator that suits the pipeline's last predictor and its columns, if any does. A fitted
 * classifier knows its number of classes; for one that is not, give `classCount`.
 */
export function defaultEvaluator(
  pipeline: Planned,
  classCount?: number,
): EvaluatorSpec | undefined {
  const predictor = lastPredictor(pipeline.steps);
  if (!predictor) return undefined;
  const { labelCol, weightCol, rawPredictionCol, probabilityCol, predictionCol } = predictor.params;
  const pairs = predictor.stage.recommends?.columns(predictor.params);
  if (pairs) {
    return pairs.predictsRating
      ? { type: 'RegressionEvaluator', labelCol: pairs.rating, predictionCol }
      : { type: 'RankingEvaluator', metricName: 'ndcgAtK' };
  }
  const truth = { labelCol, weightCol };
  if (predictor.stage.family === 'regression' && predictionCol) {
    return { type: 'RegressionEvaluator', ...truth, predictionCol };
  }
  if (predictor.stage.family === 'clustering' && predictionCol) {
    const { featuresCol, distanceMeasure } = predictor.params;
    return {
      type: 'ClusteringEvaluator',
      featuresCol,
      predictionCol,
      weightCol,
      distanceMeasure: distanceMeasure === 'cosine' ? 'cosine' : 'squaredEuclidean',
    };
  }
  const [output] = predictor.plan.outputs;
  if (predictor.stage.family !== 'classification' || !output) return undefined;
  if ((output.field.size ?? output.field.categories?.count ?? classCount) === 2) {
    const raw = RANKED_BY_PROBABILITY.includes(predictor.stage.type) ? undefined : rawPredictionCol;
    const scores = raw || probabilityCol || predictionCol || rawPredictionCol;
    return { type: 'BinaryClassificationEvaluator', ...truth, rawPredictionCol: scores };
  }
  if (!predictionCol) return undefined;
  const columns = { ...truth, predictionCol, probabilityCol: probabilityCol || undefined };
  return { type: 'MulticlassClassificationEvaluator', ...columns };
}
