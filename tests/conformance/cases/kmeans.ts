import type { Case, Given } from '../case.ts';
import {
  blobs,
  byCenter,
  clusterCase,
  FAR_APART,
  refusals,
  type TABLES,
  vectors,
} from '../cluster-cases.ts';

const type = 'KMeans';

const EXACT = {
  fitted: ['clusterCenters'],
  summary: ['clusterSizes', 'trainingCost'],
  arrange: byCenter,
};

const exact = (on: keyof typeof TABLES, params: object): Case =>
  clusterCase(type, on, { k: 3, seed: 1, ...params }, EXACT);

const given: Given = {
  attributes: ['clusterCenters'],
  build({ clusterCenters }) {
    const centers = clusterCenters as number[][];
    return { numFeatures: centers[0].length, clusterCenters: Float64Array.from(centers.flat()) };
  },
};

const seeded = (params: object): Case =>
  clusterCase(
    type,
    'overlapping',
    { k: 7, ...params },
    {
      summary: ['trainingCost'],
      quality: { of: 'summary.trainingCost', better: 'lower' },
    },
  );

const shifted = FAR_APART.map((center) => center.map((value) => value + 3));
const batches = [
  blobs(shifted, { rows: 20, seed: 4 }),
  blobs(shifted.slice(1), { rows: 9, seed: 5 }),
];

const streamed = (decayFactor: number, timeUnit: 'batches' | 'points'): Case => ({
  ...exact('separated', {}),
  name: `updates that decay by ${decayFactor} over ${timeUnit}`,
  updates: batches.map((table) => ({ table, decayFactor, timeUnit })),
});

export const cases: Case[] = [
  exact('separated', {}),
  exact('separated', { weightCol: 'w', initSteps: 4, tol: 0 }),
  exact('separated', { distanceMeasure: 'cosine', tol: 0 }),
  exact('separated', { distanceMeasure: 'cosine', weightCol: 'w', tol: 0 }),
  exact('separated', { solver: 'block', maxBlockSizeInMB: 1 }),
  exact('sparse', {}),
  exact('sparse', { distanceMeasure: 'cosine', weightCol: 'w', tol: 0 }),
  {
    ...EXACT,
    name: 'random centres, on two groups',
    table: blobs(FAR_APART.slice(1), { rows: 40, seed: 6 }),
    stages: [{ type, initMode: 'random', seed: 1 }],
  },
  {
    ...EXACT,
    name: 'features with a large offset',
    table: blobs(
      [
        [1.7e12, 0],
        [1.7e12 + 4096, 50],
      ],
      { rows: 32, seed: 7, spread: 0 },
    ),
    stages: [{ type, seed: 1 }],
  },
  {
    name: 'fewer distinct rows than k',
    table: vectors([
      [1, 1],
      [5, 2],
      [1, 1],
      [5, 2],
      [1, 1],
    ]),
    stages: [{ type, k: 4, seed: 1 }],
    fitted: ['clusterCenters'],
    arrange: byCenter,
  },
  ...['euclidean', 'cosine'].map((distanceMeasure) =>
    clusterCase(type, 'overlapping', { k: 11, maxIter: 2, distanceMeasure, seed: 1 }, { given }),
  ),
  clusterCase(type, 'sparse', { k: 9, maxIter: 0, distanceMeasure: 'cosine', seed: 1 }, { given }),
  seeded({}),
  seeded({ initMode: 'random' }),
  seeded({ distanceMeasure: 'cosine', weightCol: 'w' }),
  streamed(1, 'batches'),
  streamed(0.3, 'batches'),
  streamed(0.9, 'points'),
  streamed(0, 'batches'),
  ...refusals(type),
  {
    name: 'a row of zeros has no direction',
    table: vectors([
      [1, 2],
      [0, 0],
      [3, 1],
    ]),
    stages: [{ type, distanceMeasure: 'cosine' }],
  },
];
