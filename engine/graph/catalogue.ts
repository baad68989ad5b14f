import { type Reference, referenceOf } from '../pipeline/reference.ts';
import type { Algorithm } from './algorithm.ts';
import { connectedComponents } from './algorithms/connected-components.ts';
import { labelPropagation } from './algorithms/label-propagation.ts';
import { pageRank } from './algorithms/page-rank.ts';
import { shortestPaths } from './algorithms/shortest-paths.ts';
import { stronglyConnectedComponents } from './algorithms/strongly-connected-components.ts';
import { triangleCount } from './algorithms/triangle-count.ts';

/** Every graph algorithm, in alphabetical order. */
export const ALGORITHMS: readonly Algorithm[] = [
  connectedComponents,
  labelPropagation,
  pageRank,
  shortestPaths,
  stronglyConnectedComponents,
  triangleCount,
];

export function algorithmReferences(): Reference[] {
  return ALGORITHMS.map((algorithm) => referenceOf(algorithm, 'algorithm'));
}
