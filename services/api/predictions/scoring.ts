import type { IncomingHttpHeaders } from 'node:http';
import { predict } from '../../domain/serving/predict.ts';
import { type Media, mediaOf, replyAs, replyingIn } from './media-types.ts';
import { columnsOf, readQuery } from './query.ts';
import { rawBody } from './raw-bodies.ts';
import type { Scoring } from './scoring-handler.ts';

function scoring(mediaFor: (headers: IncomingHttpHeaders) => Media): Scoring {
  return ({ model, predictorFor }, request, reply) => {
    const query = readQuery(request.query as Record<string, unknown>);
    const usual = mediaFor(request.headers);
    const media = query.format ? replyingIn(query.format, usual) : usual;
    reply.header('content-type', media.replyType);
    const predictor = predictorFor(columnsOf(query, model));
    return predict(predictor, rawBody(request), media, query.absent ?? 'error');
  };
}

export const scorePrediction: Scoring = scoring((headers) => mediaOf(headers['content-type']));

/** SageMaker's callers choose the reply's format with `Accept`, and send CSV with no header. */
export const scoreInvocation: Scoring = scoring((headers) => ({
  ...mediaOf(headers['content-type']),
  ...headers.accept?.split(',').map(replyAs).find(Boolean),
  headerOptional: true,
}));
