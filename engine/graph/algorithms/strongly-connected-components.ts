import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { clusterOnly } from '../../pipeline/params.ts';
import { defineAlgorithm } from '../algorithm.ts';

export const stronglyConnectedComponents = defineAlgorithm({
  type: 'StronglyConnectedComponents',
  help: 'Gives `component`, the least id that each vertex can both reach and be reached from.',
  params: z.strictObject({ maxIter: clusterOnly(z.int().min(1).optional()) }),

  run: (_, edges) => ({
    columns: [{ name: 'component', type: 'vertex', values: native().strongComponents(edges) }],
  }),
});
