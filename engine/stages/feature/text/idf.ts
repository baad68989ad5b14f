import { z } from 'zod';
import { MOST_DESCRIBED, rescaled } from '../../../frame/field.ts';
import { vectorToJson } from '../../../frame/json.ts';
import { native } from '../../../native/addon.ts';
import { requireSize, VECTOR } from '../../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { defineEstimator, doubles } from '../../../pipeline/stage.ts';
import { presentVectors } from '../../../pipeline/training-columns.ts';
import { bindRescaling, rescaleColumn } from '../rescaling.ts';

export const idf = defineEstimator({
  type: 'IDF',
  family: 'feature',
  help: "Weights each term's count by ln((rows + 1) / (rows with the term + 1)).",
  params: z.strictObject({
    inputCol,
    outputCol,
    minDocFreq: z.int().min(0).default(0).describe('A term in fewer rows gets the weight 0.'),
  }),
  fitted: z
    .strictObject({ idf: doubles, docFreq: doubles, numDocs: z.int().nonnegative() })
    .refine(({ idf, docFreq }) => idf.length === docFreq.length),

  plan(_, columns, fitted) {
    const input = columns.read('inputCol', VECTOR);
    if (fitted) requireSize(input, fitted.idf.length);
    columns.add('outputCol', rescaled(input));
  },

  fit({ inputCol, minDocFreq }, frame) {
    const numDocs = frame.rowCount;
    const docFreq = native().countPositive(presentVectors(frame, inputCol));
    // Spark reports a frequency below the minimum as 0 too.
    const idf = docFreq.map((rows) =>
      rows < minDocFreq ? 0 : Math.log((numDocs + 1) / (rows + 1)),
    );
    return {
      fitted: { idf, docFreq: docFreq.map((rows) => (rows < minDocFreq ? 0 : rows)), numDocs },
    };
  },

  bind: (params, { idf }, row) => bindRescaling(params, { scales: idf }, row),
  transform: (params, { idf }, frame) => rescaleColumn(params, { scales: idf }, frame),

  describe: (_, { idf, docFreq, numDocs }) => ({
    // The weights follow from the other two.
    idf: idf.length <= MOST_DESCRIBED ? vectorToJson(idf) : undefined,
    docFreq: vectorToJson(docFreq),
    numDocs,
  }),
});
