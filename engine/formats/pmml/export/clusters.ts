import { vectorsIn } from '../../../stages/clustering/clusterer.ts';
import { kMeans } from '../../../stages/clustering/kmeans.ts';
import { predictedIndex } from './answers.ts';
import { apply, joined } from './expressions.ts';
import { writer } from './writer.ts';
import { cannotHold, element, realArray } from './xml.ts';

/** Of centres that all have length 1, the nearest to a row is the one at the smallest angle. */
function direction(center: Float64Array): Float64Array {
  const length = Math.sqrt(center.reduce((sum, value) => sum + value * value, 0));
  if (length === 0) throw cannotHold('a centre with no direction');
  return center.map((value) => value / length);
}

export const KMEANS_WRITER = writer(kMeans, ({ params, fitted, draft }) => {
  const isCosine = params.distanceMeasure === 'cosine';
  const features = draft.vector(params.featuresCol);
  for (const x of features) draft.require(x);
  if (isCosine)
    draft.requireThat(
      joined(
        'or',
        features.map((x) => apply('notEqual', x, 0)),
      ),
    );
  const centers = vectorsIn(fitted.clusterCenters, fitted.numFeatures);
  const attributes = {
    functionName: 'clustering',
    modelClass: 'centerBased',
    numberOfClusters: centers.length,
  };
  const model = element('ClusteringModel', attributes, [
    element('ComparisonMeasure', { kind: 'distance' }, [element('squaredEuclidean')]),
    ...features.map(({ field }) => element('ClusteringField', { field })),
    ...centers.map((center, id) =>
      element('Cluster', { id }, [realArray(isCosine ? direction(center) : center)]),
    ),
  ]);
  draft.addModel(model, false);
  const ids = centers.map((_, id) => String(id));
  draft.setScalar(params.predictionCol, predictedIndex(draft, 'string', ids));
});
