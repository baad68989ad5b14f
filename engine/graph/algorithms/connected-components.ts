import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { defineAlgorithm } from '../algorithm.ts';

export const connectedComponents = defineAlgorithm({
  type: 'ConnectedComponents',
  help: 'Gives `component`, the least id that each vertex is joined to by edges in either direction.',
  params: z.strictObject({}),

  run: (_, edges) => ({
    columns: [{ name: 'component', type: 'vertex', values: native().connectedComponents(edges) }],
  }),
});
