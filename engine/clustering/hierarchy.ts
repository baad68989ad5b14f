import { z } from 'zod';
import type { VectorSlot } from '../frame/slot.ts';
import { concatenate, vectorAt } from '../linalg/vectors.ts';
import { finiteDoubles, integers } from '../pipeline/stage.ts';
import type { Cluster } from './bisect.ts';
import { nearestBy, planesOf } from './planes.ts';

const shapeSchema = z.strictObject({
  numFeatures: z.int().positive(),
  /** Each node's parent, which comes before it, or -1 for the first. */
  parents: integers,
  /** A centre for each node. */
  centers: finiteDoubles,
  /** The number of training rows under each node, and their cost. */
  sizes: finiteDoubles,
  costs: finiteDoubles,
});

/** A tree of clusters. Its leaves are numbered in the order in which they come. */
export type Hierarchy = Readonly<z.infer<typeof shapeSchema>>;

export const hierarchySchema = shapeSchema
  .refine(
    ({ parents }) =>
      parents[0] === -1 && parents.every((parent, node) => !node || (parent >= 0 && parent < node)),
    'Each node but the first must come after its parent',
  )
  .refine(
    ({ parents: { length }, centers, sizes, costs, numFeatures }) =>
      centers.length === length * numFeatures && sizes.length === length && costs.length === length,
    'Each node needs a centre, a size and a cost',
  );

/** In preorder. */
export function hierarchyOf(root: Cluster): Hierarchy {
  const nodes: Cluster[] = [];
  const parents: number[] = [];
  const visit = (cluster: Cluster, parent: number): void => {
    const node = nodes.push(cluster) - 1;
    parents.push(parent);
    for (const child of cluster.children) visit(child, node);
  };
  visit(root, -1);
  return {
    numFeatures: root.center.length,
    parents: Int32Array.from(parents),
    centers: concatenate(
      Float64Array,
      nodes.map(({ center }) => center),
    ),
    sizes: Float64Array.from(nodes, ({ size }) => size),
    costs: Float64Array.from(nodes, ({ cost }) => cost),
  };
}

export function leavesOf(hierarchy: Hierarchy): number[] {
  return childrenOf(hierarchy).flatMap((children, node) => (children.length > 0 ? [] : node));
}

export function centersOf(hierarchy: Hierarchy, nodes: readonly number[]): Float64Array[] {
  return nodes.map((node) => vectorAt(hierarchy.centers, hierarchy.numFeatures, node));
}

/** Finds a row's leaf by going to the nearest child at each level. */
export function descentOf(
  hierarchy: Hierarchy,
  isCosine: boolean,
): (features: VectorSlot) => number {
  const children = childrenOf(hierarchy);
  const choosers = children.map((nodes) =>
    nodes.length > 0
      ? nearestBy(
          planesOf(
            concatenate(Float64Array, centersOf(hierarchy, nodes)),
            hierarchy.numFeatures,
            isCosine,
          ),
        )
      : undefined,
  );
  const numbers = new Int32Array(children.length);
  for (const [number, leaf] of leavesOf(hierarchy).entries()) numbers[leaf] = number;
  return (features) => {
    let node = 0;
    for (let choose = choosers[0]; choose; choose = choosers[node]) {
      node = children[node][choose(features)];
    }
    return numbers[node];
  };
}

export function childrenOf({ parents }: Hierarchy): number[][] {
  const children = Array.from(parents, (): number[] => []);
  for (let node = 1; node < parents.length; node++) children[parents[node]].push(node);
  return children;
}
