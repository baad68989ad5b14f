import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Problem } from '../../domain/problems.ts';
import { isOneRow, predictOneRow } from '../../domain/serving/predict.ts';
import type { ServedModel } from '../../domain/serving/served-model.ts';
import type { Api } from '../api.ts';
import type { Guard } from '../http/access.ts';
import { PROBLEM_TYPE, unexpectedProblem } from '../http/problems.ts';
import type { Meter } from '../http/rate.ts';
import { mediaOf } from './media-types.ts';
import type { ScoringContext } from './scoring-handler.ts';

/** `pipefit serve` also answers at /predict, with no name. */
const PLAIN_PATH = /^(?:\/v1\/models\/([\w.@-]+))?\/predict$/;

/**
 * Answers the commonest request ahead of the router, which costs several times what scoring does: one
 * JSON row, with no query, from a caller with access, for a model in memory. Any other request goes
 * on to its route untouched.
 */
export function addShortcut(
  api: Api,
  { served, metrics }: ScoringContext,
  guard: Guard,
  meter: Meter,
): void {
  function modelFor({ method, url = '', headers }: IncomingMessage): ServedModel | undefined {
    const path = method === 'POST' && PLAIN_PATH.exec(url);
    const isPlain = Number(headers['content-length']) > 0 && !headers['content-encoding'];
    // Once the server is closing, the router asks each caller to hang up.
    if (!(path && isPlain && api.server.listening) || guard(headers, 'predict')) return undefined;
    return served.peek(path[1] ?? '');
  }

  function answer(model: ServedModel, body: Buffer, type: string, response: ServerResponse): void {
    const started = performance.now();
    try {
      send(response, 200, type, model, predictOneRow(model.predictorFor(), body, 'error').content);
      metrics.answered(model.name, started, 1);
    } catch (error) {
      const { details } = Problem.from(error) ?? unexpectedProblem(error, api.log, randomUUID());
      send(response, details.status, PROBLEM_TYPE, model, JSON.stringify(details));
      metrics.refused(model.name, started, details.code);
    }
  }

  api.server.removeAllListeners('request').on('request', (request, response) => {
    const model = modelFor(request);
    if (!model) return api.routing(request, response);
    request.once('data', (body: Buffer) => {
      const media = mediaOf(request.headers['content-type']);
      const isWhole = body.length === Number(request.headers['content-length']);
      // Metered last, as the router counts whatever goes on to it.
      if (isWhole && isOneRow(body, media) && !meter(request.headers)) {
        return answer(model, body, media.replyType, response);
      }
      request.pause().unshift(body);
      api.routing(request, response);
    });
  });
}

function send(
  response: ServerResponse,
  status: number,
  type: string,
  { reference }: ServedModel,
  text: string,
): void {
  const length = `${Buffer.byteLength(text)}`;
  const headers = ['pipefit-model', reference, 'content-type', type, 'content-length', length];
  if (unsent.push([response.writeHead(status, headers), text]) === 1) setImmediate(flush);
}

const unsent: [ServerResponse, string][] = [];

/** Sends the replies of one turn together, as most of a write's cost is in waking its reader. */
function flush(): void {
  for (const [response, text] of unsent.splice(0)) response.end(text);
}
