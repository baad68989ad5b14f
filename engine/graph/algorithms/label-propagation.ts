import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { defineAlgorithm, iterationLimit } from '../algorithm.ts';

export const labelPropagation = defineAlgorithm({
  type: 'LabelPropagation',
  help: "Gives `label`, the least id in each vertex's community. Communities form as vertices join the one that most of their neighbours are in.",
  params: z.strictObject({
    maxIter: iterationLimit(100).describe(
      'The most rounds, in each of which every vertex may move.',
    ),
  }),

  run({ maxIter }, edges) {
    const { labels, settled } = native().propagateLabels(edges, maxIter);
    const early = `LabelPropagation stopped at maxIter, ${maxIter}, before the labels had settled.`;
    return {
      columns: [{ name: 'label', type: 'vertex', values: labels }],
      warnings: settled ? [] : [early],
    };
  },
});
