import { z } from 'zod';
import type { Model } from '../../../engine/pipeline/model.ts';
import { isColumn } from '../../../engine/serving/outputs.ts';
import { parse } from '../../../engine/validation/parse.ts';

export const predictQuerySchema = z.strictObject({
  columns: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('Columns of the pipeline to return, with commas between, or one in each `columns`.'),
  absent: z
    .enum(['error', 'null'])
    .optional()
    .describe('What an input that a row leaves out means. The default is `error`.'),
  format: z
    .enum(['json', 'jsonl', 'csv'])
    .optional()
    .describe("The reply's format. The default is the body's."),
});
type PredictQuery = z.infer<typeof predictQuerySchema>;

/** Leaves zod to word the refusal of a query that is wrong. */
export function readQuery(query: Record<string, unknown>): PredictQuery {
  for (const key in query) {
    const isAbsent = key === 'absent' && (query.absent === 'null' || query.absent === 'error');
    if (!isAbsent && key !== 'columns') return parse(predictQuerySchema, query);
  }
  return query;
}

/** A name that has a comma in it is taken whole. */
export function columnsOf({ columns }: PredictQuery, model: Model): string[] | undefined {
  if (columns === undefined || Array.isArray(columns)) {
    return columns?.flatMap((one) => columnsOf({ columns: one }, model) ?? []);
  }
  return columns.includes(',') && !isColumn(model, columns) ? columns.split(',') : [columns];
}
