import type { Case, Given } from '../case.ts';
import { nameOf } from '../tables.ts';
import { corpus } from '../text-tables.ts';

const table = corpus(120);

const fit = (params: object, more?: Partial<Case>): Case => ({
  name: nameOf(params),
  table,
  stages: [{ type: 'LDA', k: 3, ...params }],
  ...more,
});

const online: Partial<Case> = {
  summary: ['logPerplexity'],
  quality: { of: 'summary.logPerplexity', better: 'lower' },
};
const em: Partial<Case> = {
  summary: ['trainingLogLikelihood'],
  quality: { of: 'summary.trainingLogLikelihood', better: 'higher' },
};

const given: Given = {
  attributes: ['vocabSize', 'topicsMatrix', 'docConcentration', 'topicConcentration'],
  build: (recorded) => ({
    ...recorded,
    topicsMatrix: Float64Array.from((recorded.topicsMatrix as number[][]).flat()),
    docConcentration: Float64Array.from(recorded.docConcentration as number[]),
  }),
};
const brief = { maxIter: 3, seed: 7, subsamplingRate: 1, learningOffset: 1 };

export const cases: Case[] = [
  fit({}, online),
  fit({ maxIter: 12, subsamplingRate: 0.5, learningOffset: 1, learningDecay: 0.6 }, online),
  fit(
    {
      maxIter: 8,
      subsamplingRate: 1,
      learningOffset: 2,
      docConcentration: [0.6, 0.2, 0.2],
      topicConcentration: 0.5,
      optimizeDocConcentration: false,
    },
    online,
  ),
  fit({ optimizer: 'em', maxIter: 8 }, em),
  fit({ optimizer: 'em', maxIter: 8, docConcentration: [1.2], topicConcentration: 1.5 }, em),
  fit(brief, { name: "the shares and top terms of Spark's topics", given, summary: ['topics'] }),
  fit(
    { ...brief, k: 4 },
    {
      name: "the bounds of Spark's topics, on dense rows",
      table: corpus(30, (counts) => counts),
      given,
      summary: ['logLikelihood', 'logPerplexity'],
      agreement: 'converged',
    },
  ),
  fit(
    { ...brief, optimizer: 'em' },
    {
      name: "the bounds and top terms of Spark's topics by em",
      given,
      summary: ['topics', 'logLikelihood'],
      agreement: 'converged',
      // Spark's shares from such a model differ from run to run.
      arrange: ({ summary }) => ({ summary }),
    },
  ),
  fit({ k: 1 }),
  fit({ docConcentration: [1, 1] }),
  fit({ optimizer: 'em', docConcentration: [1] }),
  fit({ optimizer: 'em', docConcentration: [2, 2, 3] }),
  fit({ optimizer: 'em', topicConcentration: 1 }),
];
