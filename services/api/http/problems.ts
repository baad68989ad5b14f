import type { FastifyBaseLogger, FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { quote } from '../../../engine/validation/errors.ts';
import { limits } from '../../domain/limits.ts';
import { Problem, type ProblemDetails } from '../../domain/problems.ts';
import { outageOf } from '../../platform/outage.ts';

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

export function withStatus(reply: FastifyReply, status: number, retryAfter?: number): FastifyReply {
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (retryAfter || status === 503) reply.header('retry-after', retryAfter ?? 1);
  return reply.code(status);
}

export function sendProblem(
  reply: FastifyReply,
  problem: ProblemDetails,
  retryAfter?: number,
): FastifyReply {
  return withStatus(reply, problem.status, retryAfter)
    .type(PROBLEM_TYPE)
    .send(JSON.stringify(problem));
}

/** The one place where errors become replies. */
export function handleError(
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const { retryAfter, details } = problemFor(error, request);
  sendProblem(reply, details, retryAfter);
}

export function problemFor(error: FastifyError, request: FastifyRequest): Problem {
  const known = Problem.from(error);
  if (known) return known;
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return new Problem('too-large', `The body is larger than ${limits.body.wording}.`);
  }
  if (error.statusCode === 413) return new Problem('too-large', `${error.message}.`);
  if (error.statusCode === 415) return new Problem('unsupported-media-type', `${error.message}.`);
  if ((error.statusCode ?? 500) < 500 || request.raw.readableAborted) {
    return new Problem('unreadable-request', `${error.message}.`);
  }
  return unexpectedProblem(error, request.server.log, request.id);
}

const OUTAGES = {
  disk: "The service's disk is full. Try again once it has room.",
  server: 'The database or the object store cannot be reached. Try again.',
};

/** Logs an error that the caller did not cause, and says no more of it than where to look. */
export function unexpectedProblem(
  error: unknown,
  log: FastifyBaseLogger,
  requestId: string,
): Problem {
  log.error({ err: error, requestId }, 'request failed');
  const outage = outageOf(error);
  if (outage) return new Problem('unavailable', OUTAGES[outage]);
  return new Problem(
    'internal',
    `Something went wrong. The log has it under request id ${requestId}.`,
  );
}

const METHODS = ['GET', 'POST', 'PUT', 'DELETE'] as const;

export function refuseUnknownRoute(reply: FastifyReply, whereToLook: string): void {
  const { method, url, server } = reply.request;
  const [path] = url.split('?');
  const taken = METHODS.filter((other) => server.findRoute({ method: other, url: path }));
  const missing = `There is no route ${method} ${quote(path)}.`;
  // A route that finds no file ends up here too.
  if (taken.length === 0 || server.findRoute({ method, url: path })) {
    sendProblem(reply, new Problem('not-found', `${missing} ${whereToLook}`).details);
    return;
  }
  const allowed = taken.flatMap((other) => (other === 'GET' ? ['GET', 'HEAD'] : other));
  const detail = `${missing} That path takes ${taken.join(' or ')}.`;
  sendProblem(
    reply.header('allow', allowed.join(', ')),
    new Problem('method-not-allowed', detail).details,
  );
}
