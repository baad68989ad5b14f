import { z } from 'zod';
import { MOST_DESCRIBED, rescaled } from '../../../frame/field.ts';
import { vectorToJson } from '../../../frame/json.ts';
import { native } from '../../../native/addon.ts';
import { requireSize, VECTOR } from '../../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { nullError } from '../../../pipeline/row.ts';
import { defineEstimator, doubles } from '../../../pipeline/stage.ts';
import { presentVectors } from '../../../pipeline/training-columns.ts';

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

  bind(params, { idf }, row) {
    const input = row.vector(params.inputCol);
    const output = row.vector(params.outputCol);
    return () => {
      if (input.isNull) throw nullError(params.inputCol);
      const values = output.like(input);
      for (let k = 0; k < input.count; k++) values[k] = input.values[k] * idf[input.indices[k]];
      return true;
    };
  },

  transform(params, { idf }, frame) {
    const column = frame.vectors(params.inputCol);
    if (column.kind !== 'sparse' || column.nulls) return undefined;
    const values = new Float64Array(column.values.length);
    for (let k = 0; k < values.length; k++) values[k] = column.values[k] * idf[column.indices[k]];
    return new Map([[params.outputCol, { ...column, values }]]);
  },

  describe: (_, { idf, docFreq, numDocs }) => ({
    // The weights follow from the other two.
    idf: idf.length <= MOST_DESCRIBED ? vectorToJson(idf) : undefined,
    docFreq: vectorToJson(docFreq),
    numDocs,
  }),
});
