import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { defineAlgorithm } from '../algorithm.ts';

export const triangleCount = defineAlgorithm({
  type: 'TriangleCount',
  help: 'Gives `count`, the number of triangles that each vertex is a corner of.',
  params: z.strictObject({}),

  run(_, edges) {
    const values = new Float64Array(edges.vertexCount);
    native().countTriangles(edges, values);
    return { columns: [{ name: 'count', type: 'long', values }] };
  },
});
