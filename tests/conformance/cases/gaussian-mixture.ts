import { gaussiansOf } from '../../../engine/clustering/gaussians.ts';
import type { Case, Given } from '../case.ts';
import { blobs, byCenter, clusterCase, refusals } from '../cluster-cases.ts';
import { nameOf } from '../tables.ts';

const type = 'GaussianMixture';

const given: Given = {
  attributes: ['weights', 'gaussians'],
  build(recorded) {
    const parts = recorded.gaussians as { mean: number[]; cov: number[][] }[];
    const gaussians = gaussiansOf({
      weights: Float64Array.from(recorded.weights as number[]),
      means: Float64Array.from(parts.flatMap(({ mean }) => mean)),
      covariances: Float64Array.from(parts.flatMap(({ cov }) => cov.flat())),
    });
    return { gaussians, densityFloor: Number.EPSILON };
  },
};

/** Two groups that touch, so that some rows belong partly to each. */
const touching = blobs(
  [
    [-2, 1],
    [2, 3],
  ],
  { rows: 160, seed: 8 },
);

const converged = (params: object, table = touching, name = nameOf(params)): Case => ({
  name: `to convergence: ${name}`,
  table,
  stages: [{ type, tol: 1e-12, maxIter: 300, seed: 1, ...params }],
  fitted: ['weights', 'gaussians'],
  summary: ['clusterSizes', 'logLikelihood'],
  agreement: 'converged',
  arrange: byCenter,
});

const seeded = (params: object): Case =>
  clusterCase(
    type,
    'overlapping',
    { k: 7, maxIter: 30, ...params },
    {
      summary: ['logLikelihood'],
      quality: { of: 'summary.logLikelihood', better: 'higher' },
    },
  );

export const cases: Case[] = [
  converged({}),
  converged({ weightCol: 'w', aggregationDepth: 3 }),
  converged(
    {},
    blobs(
      [
        [-3, 0, 1],
        [3, 0, 4],
      ],
      { rows: 80, seed: 9, isSparse: true },
    ),
    'sparse rows with a constant feature',
  ),
  clusterCase(type, 'overlapping', { k: 5, maxIter: 4, seed: 1 }, { given }),
  clusterCase(type, 'sparse', { k: 3, maxIter: 2, seed: 1 }, { given }),
  {
    name: 'rows far from every component',
    table: touching,
    scoreOn: blobs([[0, 0]], { rows: 24, seed: 10, spread: 9 }),
    stages: [{ type, maxIter: 5, seed: 1 }],
    given,
  },
  clusterCase(type, 'overlapping', { maxIter: 0, probabilityCol: '', seed: 1 }, { given }),
  seeded({}),
  seeded({ weightCol: 'w' }),
  ...refusals(type),
];
