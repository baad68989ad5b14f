import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { isFinished, type Job, jobSchema } from '../../domain/jobs/job.ts';
import { awaitJob } from '../../domain/jobs/read.ts';
import type { Origin } from '../../domain/jobs/submit.ts';
import { Problem } from '../../domain/problems.ts';
import type { ApiContext } from '../api.ts';
import { sendProblem } from './problems.ts';

/* What the routes that start a job share. */

export const waitQuerySchema = z.strictObject({
  wait: z.coerce
    .number()
    .min(0)
    .max(600)
    .optional()
    .describe('Holds the reply until the job ends, for up to this many seconds.'),
});

const jobHeadersSchema = z.looseObject({
  'idempotency-key': z
    .string()
    .min(1)
    .max(255)
    .optional()
    .describe('A repeat of the request with the same key gets the first job, and starts no other.'),
});

/** The headers, query and replies of a route that starts a job, which gives `result`. */
export function jobSchemas(result: z.ZodType): {
  headers: typeof jobHeadersSchema;
  querystring: typeof waitQuerySchema;
  response: { 200: z.ZodType; 202: z.ZodType };
} {
  const succeeded = jobSchema.extend({ result }).describe('The job succeeded within `wait`.');
  return {
    headers: jobHeadersSchema,
    querystring: waitQuerySchema,
    response: { 200: succeeded, 202: jobSchema },
  };
}

export function originOf(request: FastifyRequest): Origin {
  return {
    requestId: request.id,
    idempotencyKey: request.headers['idempotency-key'] as string | undefined,
  };
}

/** Aborts when the client has gone, the server closes, or `seconds` have passed. */
export function whileWanted(
  reply: FastifyReply,
  closing: AbortSignal,
  seconds?: number,
): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort();
    clearTimeout(timer);
    closing.removeEventListener('abort', abort);
  };
  const timer = seconds === undefined ? undefined : setTimeout(abort, seconds * 1000);
  closing.addEventListener('abort', abort);
  reply.raw.once('close', abort);
  if (closing.aborted || reply.raw.destroyed) abort();
  return controller.signal;
}

/** The job as it stands after up to `wait` seconds. */
export async function heldJob(
  context: ApiContext,
  reply: FastifyReply,
  job: Job,
  wait = 0,
): Promise<Job> {
  const isHeld = wait > 0 && !isFinished(job);
  const latest = isHeld
    ? await awaitJob(context, job.id, whileWanted(reply, context.closing, wait))
    : job;
  await serveResult(context, latest);
  return latest;
}

/** Whoever hears that a model went live must get that model from their next prediction. */
export async function serveResult({ served }: ApiContext, job: Job): Promise<void> {
  if (job.state === 'succeeded') await served.refresh(job.subject);
}

/** Answers a request that started `job`. */
export async function replyWithJob(
  context: ApiContext,
  reply: FastifyReply,
  job: Job,
  wait?: number,
): Promise<FastifyReply> {
  reply.header('location', `/v1/jobs/${job.id}`);
  if (wait === undefined) return reply.code(202).send(job);
  const latest = await heldJob(context, reply, job, wait);
  if (latest.error) return sendProblem(reply, latest.error);
  if (latest.state === 'cancelled')
    throw new Problem('cancelled', `The job ${job.id} was cancelled.`);
  return reply.code(latest.state === 'succeeded' ? 200 : 202).send(latest);
}
