import { describedNames, type Field } from '../frame/field.ts';
import { vectorToJson } from '../frame/json.ts';
import { largest, sum } from '../linalg/vectors.ts';
import type { PlainData } from '../pipeline/stage.ts';
import { type Forest, nodeDepths, treeStarts, weightOf } from './forest.ts';

/** How a stage's trees came about. */
export type Ensemble = 'single' | 'bagged' | 'boosted';

/** Spark's attributes of a tree model. The nodes are too many to list. */
export function describeForest(forest: Forest, ensemble: Ensemble, features: Field): PlainData {
  const { numFeatures, treeSizes, treeWeights } = forest;
  const nodes = forest.feature.length;
  return {
    ...(ensemble === 'single'
      ? { numNodes: nodes, depth: largest(nodeDepths(forest)) }
      : { numTrees: treeSizes.length, totalNumNodes: nodes, treeWeights }),
    numFeatures,
    featureNames: describedNames(features),
    featureImportances: vectorToJson(featureImportances(forest, ensemble)),
  };
}

/** Each feature's share of gain × weight over its splits. Bagged trees have an equal say. */
function featureImportances(forest: Forest, ensemble: Ensemble): Float64Array {
  const { feature, gain } = forest;
  const starts = treeStarts(forest);
  const credits = gain.map((value, node) =>
    feature[node] < 0 ? 0 : value * weightOf(forest, node),
  );
  const importances = new Float64Array(forest.numFeatures);
  for (let tree = 0; tree < forest.treeSizes.length; tree++) {
    const scale = ensemble === 'bagged' ? sum(credits.subarray(starts[tree], starts[tree + 1])) : 1;
    for (let node = starts[tree]; node < starts[tree + 1]; node++) {
      if (credits[node] !== 0) importances[feature[node]] += credits[node] / scale;
    }
  }
  const total = sum(importances);
  return total === 0 ? importances : importances.map((value) => value / total);
}
