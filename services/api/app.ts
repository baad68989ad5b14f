import { setMaxListeners } from 'node:events';
import { limitEngine } from '../../engine/limits.ts';
import type { Platform } from '../domain/context.ts';
import { DriftRecorder } from '../domain/drift/recorder.ts';
import { openKeyring } from '../domain/keys/keyring.ts';
import { setLimits } from '../domain/limits.ts';
import { TableProcesses } from '../domain/processes/table-processes.ts';
import { ServedModels } from '../domain/serving/served-models.ts';
import type { Api, ApiContext, Routes } from './api.ts';
import { demoRoute } from './dashboard/demo.ts';
import { dashboardRoutes } from './dashboard/routes.ts';
import { changeDatasetRoutes } from './datasets/change.ts';
import { createDatasetRoute } from './datasets/create.ts';
import { exploreRoutes } from './datasets/explore.ts';
import { datasetRoutes } from './datasets/routes.ts';
import { collectOpenApi } from './docs/openapi.ts';
import { docsRoutes } from './docs/routes.ts';
import { evaluationRoutes } from './evaluations/routes.ts';
import { graphRoutes } from './graphs/routes.ts';
import { healthRoutes } from './health/routes.ts';
import { guardRoutes, keyGuard, localGuard, requireScopes } from './http/access.ts';
import { meterRoutes, rateMeter } from './http/rate.ts';
import { createServer } from './http/server.ts';
import { inferenceRoutes } from './inference/routes.ts';
import { jobRoutes } from './jobs/routes.ts';
import { keyRoutes } from './keys/routes.ts';
import { lookupRoutes } from './lookups/routes.ts';
import { Metrics } from './metrics/metrics.ts';
import { metricsRoutes } from './metrics/routes.ts';
import { measureCache, measureJobs } from './metrics/service-metrics.ts';
import { aliasRoutes } from './models/aliases.ts';
import { deleteModelRoute } from './models/delete.ts';
import { driftRoute } from './models/drift.ts';
import { exportModelRoute } from './models/export.ts';
import { importModelRoute } from './models/import.ts';
import { retrainRoute } from './models/retrain.ts';
import { modelRoutes } from './models/routes.ts';
import { scheduleRoutes } from './models/schedule.ts';
import { updateRoute } from './models/updates.ts';
import { pipelineRoutes } from './pipelines/routes.ts';
import { predictionRoutes } from './predictions/routes.ts';
import { addShortcut } from './predictions/shortcut.ts';
import { recommendationRoutes } from './recommendations/routes.ts';
import { scoringRoutes } from './scorings/routes.ts';
import { stageRoutes } from './stages/routes.ts';
import { proposalRoute } from './trainings/proposals.ts';
import { trainingRoutes } from './trainings/routes.ts';

/** In the order that the docs show them. */
const ROUTES: readonly Routes[] = [
  createDatasetRoute,
  datasetRoutes,
  exploreRoutes,
  changeDatasetRoutes,
  trainingRoutes,
  evaluationRoutes,
  pipelineRoutes,
  proposalRoute,
  stageRoutes,
  demoRoute,
  modelRoutes,
  aliasRoutes,
  retrainRoute,
  scheduleRoutes,
  updateRoute,
  deleteModelRoute,
  importModelRoute,
  exportModelRoute,
  driftRoute,
  predictionRoutes,
  recommendationRoutes,
  inferenceRoutes,
  scoringRoutes,
  lookupRoutes,
  graphRoutes,
  jobRoutes,
  keyRoutes,
  healthRoutes,
  metricsRoutes,
];

export async function createApi(platform: Platform): Promise<Api> {
  setLimits(platform.settings.limits);
  limitEngine(platform.settings.limits);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const keyring = await openKeyring(platform);
  const drift = new DriftRecorder(platform);
  const served = new ServedModels(platform, drift);
  const metrics = new Metrics();
  measureCache(metrics.registry, served.versions);
  measureJobs(metrics.registry, platform);
  const api = createServer(platform.log);
  api.addHook('onClose', () => drift.close());
  api.addHook('onClose', async () => keyring.close());
  api.addHook('preClose', async () => closing.abort());
  const guard = platform.settings.adminKey ? keyGuard(keyring.scopeOf) : localGuard;
  guardRoutes(api, guard);
  const meter = rateMeter(platform.settings);
  meterRoutes(api, meter);
  addShortcut(api, { served, metrics }, guard, meter);
  await addRoutes(api, {
    ...platform,
    keyring,
    served,
    drift,
    metrics,
    tables: new TableProcesses(platform.settings),
    closing: closing.signal,
  });
  return api;
}

/** Adding a route uses nothing in `context`, so the OpenAPI document can be made with no server. */
export async function addRoutes(api: Api, context: ApiContext): Promise<void> {
  await collectOpenApi(api);
  for (const pages of [docsRoutes, dashboardRoutes]) {
    await api.register(async (scope: Api) => {
      requireScopes(scope, 'public');
      await pages(scope);
    });
  }
  for (const routes of ROUTES) {
    await api.register(async (scope: Api) => {
      requireScopes(scope);
      await routes(scope, context);
    });
  }
}
