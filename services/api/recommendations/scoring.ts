import { JSON_TYPE } from '../../domain/content.ts';
import { Problem } from '../../domain/problems.ts';
import { parseExact } from '../../domain/serving/bodies/exact-json.ts';
import { parseJson } from '../http/json.ts';
import { rawBody } from '../predictions/raw-bodies.ts';
import type { Scoring } from '../predictions/scoring-handler.ts';

/** The body is parsed in one go, so a long one would hold up other requests. */
const MOST_BODY_BYTES = 2 ** 16;

export const scoreRecommendation: Scoring = function* ({ recommend }, request, reply) {
  const body = rawBody(request);
  if (body.length > MOST_BODY_BYTES) {
    throw new Problem('too-large', "The body is larger than this route's limit of 64 KB.");
  }
  const list = yield* recommend(parseJson(body, 'The body', parseExact) ?? {});
  reply.header('content-type', JSON_TYPE);
  return { content: JSON.stringify(list), rowCount: 1 };
};
