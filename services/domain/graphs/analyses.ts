import { z } from 'zod';
import { algorithmSpecSchema, planAnalysis } from '../../../engine/graph/plan.ts';
import type { Platform } from '../context.ts';
import { datasetResultSchema } from '../datasets/dataset.ts';
import { findDataset } from '../datasets/repository.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { datasetRefSchema, fixedReference, namedBy, nameSchema } from '../names.ts';
import { Problem } from '../problems.ts';
import { counted } from '../wording.ts';

/** Each edge may bring two vertices, whose numbers have 31 bits. */
const MOST_EDGES = 1e9;

export const graphRequestSchema = z
  .strictObject({
    edges: datasetRefSchema.describe('The dataset with one row for each edge.'),
    srcCol: z.string().default('src').describe('The id of the vertex that an edge leaves.'),
    dstCol: z.string().default('dst').describe('The id of the vertex that an edge enters.'),
    algorithm: algorithmSpecSchema,
    output: nameSchema.describe('The dataset to add a version to.'),
    onError: z
      .enum(['fail', 'skip'])
      .default('fail')
      .describe('Whether an edge with a null id or a bad weight fails the job, or is left out.'),
  })
  .meta({ id: 'GraphAnalysisRequest' });

/** As a job's input, its reference is fixed. */
export type GraphRequest = z.infer<typeof graphRequestSchema>;

export const graphResultSchema = datasetResultSchema
  .extend({
    edgeCount: z.int().describe('The edges that were analysed. `rowCount` counts the vertices.'),
    skippedRows: z.int().describe('Left out by `onError`.'),
  })
  .meta({ id: 'GraphAnalysisResult' });
export type GraphResult = z.infer<typeof graphResultSchema>;

export async function submitGraphAnalysis(
  platform: Platform,
  request: GraphRequest,
  origin: Origin,
): Promise<Job> {
  const dataset = await namedBy('/edges', findDataset(platform.db, request.edges));
  // Only to refuse wrong columns and params now, before any row is read.
  planAnalysis(request, dataset.fields);
  if (dataset.rowCount > MOST_EDGES) {
    const detail = `A graph can have at most ${counted(MOST_EDGES, 'edge')}.`;
    throw Problem.at('too-costly', '/edges', detail);
  }
  const input = { ...request, edges: fixedReference(dataset) };
  return submitJob(
    platform,
    { kind: 'graph', subject: request.output, input, request, datasetIds: [dataset.id] },
    origin,
  );
}
