import { Readable } from 'node:stream';
import { z } from 'zod';
import { type Job, jobSchema } from '../../domain/jobs/job.ts';
import { cancelJob } from '../../domain/jobs/lifecycle.ts';
import { getJob, jobQuerySchema, listJobs, watchJob } from '../../domain/jobs/read.ts';
import { pageSchema } from '../../domain/paging.ts';
import type { ApiContext, Routes } from '../api.ts';
import { heldJob, serveResult, waitQuerySchema, whileWanted } from '../http/job-reply.ts';

const tags = ['Jobs'];
const params = z.object({ id: z.string() });

export const jobRoutes: Routes = (api, context) => {
  const { db } = context;

  api.get(
    '/v1/jobs',
    {
      config: { scope: 'read' },
      schema: {
        tags,
        operationId: 'listJobs',
        summary: 'List jobs, newest first',
        querystring: jobQuerySchema,
        response: { 200: pageSchema(jobSchema) },
      },
    },
    ({ query }) => listJobs(db, query),
  );

  api.get(
    '/v1/jobs/:id',
    {
      config: { scope: 'read' },
      schema: {
        tags,
        operationId: 'getJob',
        summary: 'Get a job, or wait for it to end',
        params,
        querystring: waitQuerySchema,
        response: { 200: jobSchema },
      },
    },
    async ({ params, query }, reply) =>
      heldJob(context, reply, await getJob(db, params.id), query.wait),
  );

  api.get(
    '/v1/jobs/:id/events',
    {
      config: { scope: 'read' },
      schema: {
        tags,
        operationId: 'watchJob',
        summary: 'Follow a job as server-sent events',
        description: "Each event's data is the whole job. The stream ends with the job.",
        params,
        response: { 200: { content: { 'text/event-stream': { schema: z.unknown() } } } },
      },
    },
    async ({ params }, reply) => {
      const { id } = await getJob(db, params.id);
      const jobs = watchJob(context, id, whileWanted(reply, context.closing));
      const events = asEvents(jobs, context);
      return reply
        .type('text/event-stream')
        .header('cache-control', 'no-store')
        .send(Readable.from(events));
    },
  );

  api.post(
    '/v1/jobs/:id/cancel',
    {
      config: { scope: 'write' },
      schema: {
        tags,
        operationId: 'cancelJob',
        summary: 'Cancel a job',
        params,
        response: { 200: jobSchema },
      },
    },
    ({ params }) => cancelJob(db, params.id),
  );
};

/** A job that has not changed becomes a comment, which keeps proxies from closing the stream. */
async function* asEvents(jobs: AsyncIterable<Job>, context: ApiContext): AsyncIterable<string> {
  let previous = '';
  for await (const job of jobs) {
    await serveResult(context, job);
    const json = JSON.stringify(job);
    yield json === previous ? ':\n\n' : `data: ${json}\n\n`;
    previous = json;
  }
}
