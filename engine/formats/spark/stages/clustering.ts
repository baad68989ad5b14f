import { z } from 'zod';
import { featureCount, gaussiansOf } from '../../../clustering/gaussians.ts';
import { childrenOf, type Hierarchy, leavesOf } from '../../../clustering/hierarchy.ts';
import { bisectingKMeans } from '../../../stages/clustering/bisecting-kmeans.ts';
import { vectorsIn } from '../../../stages/clustering/clusterer.ts';
import {
  FLOOR,
  gaussianMixture,
  requireRoomForCovariances,
} from '../../../stages/clustering/gaussian-mixture.ts';
import { kMeans } from '../../../stages/clustering/kmeans.ts';
import { DOUBLE, DOUBLES, INT, LONG, listOf } from '../cells.ts';
import { declare } from '../declaration.ts';
import { fault } from '../faults.ts';
import { doubleText } from '../json.ts';
import { matrixOf, OLD_MATRIX, OLD_VECTOR, stacked, VECTOR } from '../linalg.ts';
import type { SavedFolder } from '../saved-folder.ts';

const CENTER = { clusterIdx: INT, clusterCenter: VECTOR };

const sparkKMeans = declare(kMeans, 'clustering.KMeansModel', {
  read(saved) {
    const rows = saved.rows(CENTER).sort((a, b) => a.clusterIdx - b.clusterIdx);
    const { columns, values } = stacked(rows.map(({ clusterCenter }) => clusterCenter));
    return { numFeatures: columns, clusterCenters: values };
  },
  write(folder, { fitted }) {
    const centers = vectorsIn(fitted.clusterCenters, fitted.numFeatures);
    folder.rows(
      CENTER,
      centers.map((clusterCenter, clusterIdx) => ({ clusterIdx, clusterCenter })),
    );
  },
  width: ({ numFeatures }) => numFeatures,
});

/** A leaf's index is its cluster's number, and any other node's is negative. */
const CLUSTER = {
  index: INT,
  size: LONG,
  center: OLD_VECTOR,
  norm: DOUBLE,
  cost: DOUBLE,
  height: DOUBLE,
  children: listOf(INT),
};

function hierarchyFrom(saved: SavedFolder): Hierarchy {
  const unreached = new Map(saved.rows(CLUSTER).map((row) => [row.index, row]));
  const nodes = [];
  const waiting = [{ index: saved.metadata(z.object({ rootId: z.int() })).rootId, parent: -1 }];
  let leaves = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const node = unreached.get(next.index);
    if (!node) throw fault(`Cluster ${next.index} is missing, or is reached twice.`);
    if (node.children.length === 0 && node.index !== leaves++) {
      throw fault('Its clusters are not numbered from the left.');
    }
    unreached.delete(node.index);
    for (const index of node.children.toReversed()) waiting.push({ index, parent: nodes.length });
    nodes.push({ ...node, parent: next.parent });
  }
  const centers = stacked(nodes.map(({ center }) => center));
  return {
    numFeatures: centers.columns,
    parents: Int32Array.from(nodes, ({ parent }) => parent),
    centers: centers.values,
    sizes: Float64Array.from(nodes, ({ size }) => size),
    costs: Float64Array.from(nodes, ({ cost }) => cost),
  };
}

const lengthOf = (vector: Float64Array): number =>
  Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));

/** Its `data` is a whole model of Spark's older library. */
const sparkBisecting = declare(bisectingKMeans, 'clustering.BisectingKMeansModel', {
  read: (saved) => hierarchyFrom(saved.child('data')),
  write(folder, { params: { distanceMeasure }, fitted }) {
    const leaves = leavesOf(fitted);
    const numbers = new Map(leaves.map((node, number) => [node, number]));
    const indexOf = (node: number): number => numbers.get(node) ?? -1 - node;
    const centers = vectorsIn(fitted.centers, fitted.numFeatures);
    const distance = (a: number, b: number): number =>
      lengthOf(centers[a].map((value, j) => value - centers[b][j]));
    const rows = childrenOf(fitted).map((children, node) => ({
      index: indexOf(node),
      size: fitted.sizes[node],
      center: centers[node],
      norm: lengthOf(centers[node]),
      cost: fitted.costs[node],
      height: Math.max(0, ...children.map((child) => distance(node, child))),
      children: children.map(indexOf),
    }));
    const older = folder.child('data');
    older.rows(CLUSTER, rows);
    older.metadata({
      class: 'org.apache.spark.mllib.clustering.BisectingKMeansModel',
      version: '3.0',
      rootId: indexOf(0),
      distanceMeasure,
      trainingCost: doubleText(leaves.reduce((sum, leaf) => sum + fitted.costs[leaf], 0)),
    });
  },
  width: ({ numFeatures }) => numFeatures,
});

const MIXTURE = { weights: DOUBLES, mus: listOf(OLD_VECTOR), sigmas: listOf(OLD_MATRIX) };

const sparkMixture = declare(gaussianMixture, 'clustering.GaussianMixtureModel', {
  read(saved) {
    const { weights, mus, sigmas } = saved.row(MIXTURE);
    const [means, covariances] = [mus, sigmas.map(({ values }) => values)].map(stacked);
    const size = means.columns;
    const hasAll = means.rows === weights.length && covariances.rows === weights.length;
    if (!hasAll || size === 0 || covariances.columns !== size * size) {
      throw fault('Each weight needs a mean, and a covariance of its size.');
    }
    if (!covariances.values.every(Number.isFinite)) throw fault('A covariance is not finite.');
    requireRoomForCovariances(weights.length, size);
    const parts = { weights, means: means.values, covariances: covariances.values };
    return { gaussians: gaussiansOf(parts), densityFloor: FLOOR };
  },
  write(folder, { fitted: { gaussians } }) {
    const size = featureCount(gaussians);
    const sigmas = vectorsIn(gaussians.covariances, size * size).map((it) => matrixOf(it, size));
    const mus = vectorsIn(gaussians.means, size);
    folder.rows(MIXTURE, [{ weights: gaussians.weights, mus, sigmas }]);
  },
  width: ({ gaussians }) => featureCount(gaussians),
  limit: {
    when: 'with a densityFloor of 0',
    applies: ({ fitted }) => fitted.densityFloor !== FLOOR,
  },
});

export const CLUSTERING_STAGES = [sparkKMeans, sparkBisecting, sparkMixture];
