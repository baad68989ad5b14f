import type { Case } from '../case.ts';
import { byCenter, clusterCase, refusals, vectors } from '../cluster-cases.ts';
import { generated, nameOf } from '../tables.ts';

const type = 'BisectingKMeans';

const COMPARED = {
  fitted: ['clusterCenters'],
  summary: ['clusterSizes', 'trainingCost', 'numIter'],
};

/** On a line, or a circle, there is one way to start a division, so the draws do not matter. */
const line = generated({ features: 1, w: 'double' }, { rows: 101, seed: 1 }, (draw) => [
  [3 + draw.normal() + 9 * draw.uniform() * draw.uniform()],
  draw.pick([0, 0.5, 1, 3]),
]);
const arc = generated({ features: 2, w: 'double' }, { rows: 101, seed: 2 }, (draw) => [
  [4 + draw.normal(), 3 * draw.normal()],
  draw.pick([0.5, 1, 3]),
]);

const onLine = (params: object): Case => ({
  name: `line: ${nameOf(params)}`,
  table: line,
  stages: [{ type, maxIter: 6, ...params }],
  ...COMPARED,
});

const onArc = (params: object): Case => ({
  name: `arc: ${nameOf(params)}`,
  table: arc,
  stages: [{ type, maxIter: 6, distanceMeasure: 'cosine', ...params }],
  ...COMPARED,
  arrange: byCenter,
});

export const cases: Case[] = [
  onLine({}),
  onLine({ k: 7 }),
  onLine({ k: 3, maxIter: 1 }),
  onLine({ k: 5, weightCol: 'w' }),
  onLine({ k: 12, minDivisibleClusterSize: 30 }),
  onLine({ k: 12, minDivisibleClusterSize: 0.45 }),
  onArc({}),
  onArc({ k: 3, weightCol: 'w' }),
  ...(['separated', 'sparse'] as const).map((on) =>
    clusterCase(type, on, { k: 3, maxIter: 5, seed: 1 }, { ...COMPARED, arrange: byCenter }),
  ),
  {
    name: 'fewer distinct rows than k',
    table: vectors([
      [1, 1],
      [5, 2],
      [1, 1],
      [5, 2],
      [1, 1],
    ]),
    stages: [{ type, maxIter: 2 }],
    fitted: ['clusterCenters'],
  },
  clusterCase(
    type,
    'overlapping',
    { k: 7, maxIter: 6 },
    {
      summary: ['trainingCost'],
      quality: { of: 'summary.trainingCost', better: 'lower' },
    },
  ),
  ...refusals(type),
  onLine({ minDivisibleClusterSize: 0 }),
];
