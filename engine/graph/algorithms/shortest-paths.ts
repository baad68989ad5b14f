import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { dataError } from '../../validation/errors.ts';
import { defineAlgorithm, vertexId } from '../algorithm.ts';

const MOST_LANDMARKS = 256;
/** Half a gibibyte of doubles. */
const MOST_DISTANCES = 2 ** 26;

export const shortestPaths = defineAlgorithm({
  type: 'ShortestPaths',
  help: 'Gives `distances.ID` for each landmark: the length of the shortest path to it from each vertex, or null where there is none.',
  params: z.strictObject({
    landmarks: z
      .array(vertexId)
      .min(1)
      .max(MOST_LANDMARKS)
      .refine((ids) => new Set(ids.map(String)).size === ids.length, 'A landmark is listed twice')
      .describe('The vertices to measure the distance to.'),
    weightCol: z
      .string()
      .optional()
      .describe('A column of non-negative lengths. Without it, a distance is a count of edges.'),
    isDirected: z
      .boolean()
      .default(true)
      .describe('Whether a path must follow each edge from its source to its destination.'),
  }),

  vertices: ({ landmarks }) => landmarks.map((id, i) => ({ id, path: ['landmarks', i] })),

  run({ landmarks, isDirected }, edges, named) {
    const most = Math.max(1, Math.floor(MOST_DISTANCES / edges.vertexCount));
    if (landmarks.length > most) {
      const detail = `A graph of ${edges.vertexCount} vertices has room for ${most} landmarks in one analysis, not ${landmarks.length}.`;
      throw dataError(detail, ['landmarks']);
    }
    const distances = landmarks.map(() => new Float64Array(edges.vertexCount));
    native().distancesTo(edges, isDirected, named, distances);
    const type = edges.weights ? 'double' : 'long';
    return {
      columns: distances.map((values, k) => ({ name: `distances.${landmarks[k]}`, type, values })),
    };
  },
});
