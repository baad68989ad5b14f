import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { defineAlgorithm, iterationLimit, vertexId } from '../algorithm.ts';

export const pageRank = defineAlgorithm({
  type: 'PageRank',
  help: 'Gives `pagerank`, the share of its time that a random walk along the edges spends at each vertex.',
  params: z.strictObject({
    resetProbability: z
      .number()
      .gt(0)
      .max(1)
      .default(0.15)
      .describe('The chance at each step that the walk jumps in place of following an edge.'),
    weightCol: z
      .string()
      .optional()
      .describe('A column of non-negative weights, in proportion to which edges are followed.'),
    sourceId: vertexId
      .optional()
      .describe('The vertex that every jump goes to. Without it, a jump goes to any vertex.'),
    tol: z
      .number()
      .min(0)
      .default(1e-9)
      .describe('Stops once a step changes the ranks by no more than this in total.'),
    maxIter: iterationLimit(1000).describe('The most steps to take.'),
  }),

  vertices: ({ sourceId }) =>
    sourceId === undefined ? [] : [{ id: sourceId, path: ['sourceId'] }],

  run({ resetProbability, tol, maxIter }, edges, [source = -1]) {
    const values = new Float64Array(edges.vertexCount);
    const change = native().pageRank(edges, { resetProbability, source, tol, maxIter }, values);
    const early = `PageRank stopped at maxIter, ${maxIter}. Its last step changed the ranks by ${change.toPrecision(2)}, which is more than tol.`;
    return {
      columns: [{ name: 'pagerank', type: 'double', values }],
      warnings: change > tol ? [early] : [],
    };
  },
});
