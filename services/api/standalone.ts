import { setLimits } from '../domain/limits.ts';
import type { ServedModel } from '../domain/serving/served-model.ts';
import type { Logger } from '../platform/log.ts';
import type { Settings } from '../platform/settings.ts';
import type { Api } from './api.ts';
import { type Guard, guardRoutes, requireScopes } from './http/access.ts';
import { meterRoutes, rateMeter } from './http/rate.ts';
import { createServer } from './http/server.ts';
import { inferenceRoutes } from './inference/routes.ts';
import { Metrics } from './metrics/metrics.ts';
import { metricsRoutes } from './metrics/routes.ts';
import { acceptRawBodies } from './predictions/raw-bodies.ts';
import { scoreInvocation, scorePrediction } from './predictions/scoring.ts';
import { type ScoringContext, scoringHandler } from './predictions/scoring-handler.ts';
import { addShortcut } from './predictions/shortcut.ts';
import { scoreRecommendation } from './recommendations/scoring.ts';

/** A server for one model, which answers to any name. It imports nothing that needs a database. */
export function createStandaloneApi(
  model: ServedModel,
  guard: Guard,
  log: Logger,
  settings: Settings,
): Api {
  setLimits(settings.limits);
  const served = { peek: () => model, load: async () => model };
  const context = { served, metrics: new Metrics() };
  const api = createServer(log, 'This server has POST /predict, /recommend, /invocations and /v2.');
  guardRoutes(api, guard);
  const meter = rateMeter(settings);
  meterRoutes(api, meter);
  addShortcut(api, context, guard, meter);
  requireScopes(api);
  for (const routes of [ownRoutes, inferenceRoutes, metricsRoutes]) {
    api.register(async (scope: Api) => routes(scope, context));
  }
  return api;
}

function ownRoutes(api: Api, context: ScoringContext): void {
  acceptRawBodies(api);
  const scoring = { config: { scope: 'predict', quiet: true } } as const;
  const predict = scoringHandler(context, () => '', scorePrediction);
  api.post('/predict', scoring, predict);
  api.post('/v1/models/:ref/predict', scoring, predict);
  const recommend = scoringHandler(context, () => '', scoreRecommendation);
  api.post('/recommend', scoring, recommend);
  api.post('/v1/models/:ref/recommend', scoring, recommend);
  api.post(
    '/invocations',
    scoring,
    scoringHandler(context, () => '', scoreInvocation),
  );

  const health = { config: { scope: 'public', quiet: true } } as const;
  api.get('/ping', health, (_, reply) => reply.send());
  for (const path of ['/health/live', '/health/ready']) {
    api.get(path, health, () => ({ status: 'ok' }));
  }
}
