import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addRoutes } from '../../services/api/app.ts';
import { createServer } from '../../services/api/http/server.ts';
import { createStandaloneApi } from '../../services/api/standalone.ts';
import { createLog } from '../../services/platform/log.ts';
import { readSettings } from '../../services/platform/settings.ts';
import { Command } from '../support/command.ts';
import { Http } from '../support/http.ts';
import { plansModelFile } from '../support/plans.ts';
import { useService } from '../support/service.ts';

/** Who may call what. A new route fails these tests until it is given a place here. */
const ROUTES = {
  public: `
    GET /health/live, GET /health/ready, GET /v2/health/live, GET /v2/health/ready`,
  predict: `
    POST /v1/models/{ref}/predict, POST /v1/models/{ref}/recommend, GET /v1/lookups/{name}/{key}
    GET /v2, GET /v2/models/{name}, GET /v2/models/{name}/ready, POST /v2/models/{name}/infer
    GET /v2/models/{name}/versions/{version}, GET /v2/models/{name}/versions/{version}/ready
    POST /v2/models/{name}/versions/{version}/infer`,
  read: `
    GET /v1/datasets, GET /v1/datasets/{name}/versions, GET /v1/datasets/{ref}
    GET /v1/datasets/{ref}/rows, GET /v1/datasets/{ref}/download
    GET /v1/datasets/{ref}/correlations, POST /v1/queries, POST /v1/proposals
    GET /v1/pipelines, GET /v1/pipelines/{name}, GET /v1/stages, GET /v1/stages/{type}
    GET /v1/models, GET /v1/models/{name}/versions, GET /v1/models/{ref}
    GET /v1/models/{ref}/export, GET /v1/models/{ref}/drift
    GET /v1/models/{name}/aliases/{alias}/history, GET /v1/models/{name}/schedule, GET /v1/schedules
    GET /v1/lookups, GET /v1/lookups/{name}, GET /v1/graph-algorithms
    GET /v1/jobs, GET /v1/jobs/{id}, GET /v1/jobs/{id}/events, GET /metrics`,
  write: `
    POST /v1/datasets, DELETE /v1/datasets/{ref}, POST /v1/datasets/{ref}/splits
    POST /v1/datasets/{name}/refresh, POST /v1/demo
    POST /v1/trainings, POST /v1/evaluations, POST /v1/scorings, POST /v1/graph-analyses
    PUT /v1/pipelines/{name}, DELETE /v1/pipelines/{name}
    DELETE /v1/models/{ref}, POST /v1/models/{name}/import, POST /v1/models/{name}/retrain
    POST /v1/models/{name}/updates, PUT /v1/models/{name}/schedule, DELETE /v1/models/{name}/schedule
    PUT /v1/models/{name}/aliases/{alias}, DELETE /v1/models/{name}/aliases/{alias}
    POST /v1/models/{name}/aliases/{alias}/rollback
    PUT /v1/lookups/{name}, DELETE /v1/lookups/{name}, POST /v1/jobs/{id}/cancel`,
  admin: `
    POST /v1/keys, GET /v1/keys, DELETE /v1/keys/{id}`,
};

/** The dashboard and the docs, which hold no data and are not in the document. */
const PAGE =
  /^GET \/(|sql|train|keys|(datasets|models|lookups|jobs)(\/\*)?|assets\/\*|openapi\.json|docs(\/.*)?)$/;

const SCOPES = Object.keys(ROUTES);
const NEEDS = Object.fromEntries(
  Object.entries(ROUTES).flatMap(([scope, list]) =>
    list
      .trim()
      .split(/[,\n] */)
      .map((route) => [route, scope]),
  ),
);

const service = useService({ PIPEFIT_ADMIN_KEY: 'the-admin-key' });
const log = createLog('silent');

/** Each route of the server that `create` makes, as its router has them. A HEAD counts as its GET. */
async function routesOf(create) {
  const routes = new Set();
  const record = ({ fastify }) =>
    fastify.addHook('onRoute', ({ method, url }) => {
      for (const verb of [method].flat()) {
        routes.add(`${verb.replace('HEAD', 'GET')} ${url.replace(/:(\w+)/g, '{$1}')}`);
      }
    });
  subscribe('fastify.initialization', record);
  const api = await create();
  unsubscribe('fastify.initialization', record);
  await api.ready();
  return [...routes];
}

/** How far a call gets, by the route's method and then by HEAD. */
async function outcomes(http, route) {
  const [method, template] = route.split(' ');
  const found = new Set();
  for (const verb of method === 'GET' ? ['GET', 'HEAD'] : [method]) {
    const { status } = await http.send(verb, template.replace(/\{\w+\}/g, 'x'));
    found.add([401, 403, 405].includes(status) || status >= 500 ? status : 'allowed');
  }
  return [...found].join();
}

test('the OpenAPI document has these routes, and states these scopes', async () => {
  const { paths } = (await service.http.withKey().get('/openapi.json')).body;
  const documented = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([verb, { security }]) => [
      `${verb.toUpperCase()} ${path}`,
      security.flatMap(({ key }) => key).join() || 'public',
    ]),
  );
  expect(Object.fromEntries(documented)).toEqual(NEEDS);
});

test('the server has no route beyond them but its pages', async () => {
  const routes = await routesOf(async () => {
    const api = createServer(log);
    await addRoutes(api, { settings: readSettings({}) });
    return api;
  });
  expect(routes.filter((route) => !PAGE.test(route)).sort()).toEqual(Object.keys(NEEDS).sort());
});

describe('a route takes its scope and those above, and no other caller', () => {
  const callers = {};
  beforeAll(async () => {
    for (const scope of SCOPES.slice(1)) {
      const { key } = (await service.http.post('/v1/keys', { name: 'app', scope })).body;
      callers[scope] = service.http.withKey(key);
    }
  });

  test.each(Object.entries(NEEDS))('%s needs %s', async (route, needed) => {
    for (const key of [undefined, 'pf_unknown']) {
      const outcome = await outcomes(service.http.withKey(key), route);
      expect(outcome, key).toBe(needed === 'public' ? 'allowed' : '401');
    }
    for (const [held, http] of Object.entries(callers)) {
      const isEnough = SCOPES.indexOf(held) >= SCOPES.indexOf(needed);
      expect(await outcomes(http, route), held).toBe(isEnough ? 'allowed' : '403');
    }
  });
});

test('another method gets the list of methods, and only with a key', async () => {
  const { status, headers, body } = await service.http.send('PATCH', '/v1/keys');
  expect([status, body.code]).toEqual([405, 'method-not-allowed']);
  expect(headers.get('allow')).toBe('GET, HEAD, POST');
  expect((await service.http.withKey().send('PATCH', '/v1/keys')).status).toBe(401);
});

test('a wrong path is a 404, whatever its body', async () => {
  expect((await service.http.post('/v1/dataset', 'not,JSON')).status).toBe(404);
});

describe('pipefit serve', () => {
  let command: Command;
  afterAll(() => command.stop());

  test('needs its key on each route but those of health', async () => {
    const file = join(service.dataDir, 'plans.pipefit');
    writeFileSync(file, plansModelFile());
    command = new Command(['serve', file], { PIPEFIT_PORT: '0', PIPEFIT_ADMIN_KEY: 'chosen' });
    const http = new Http(await command.ready());
    const routes = await routesOf(() =>
      createStandaloneApi({}, () => undefined, log, readSettings({})),
    );
    expect(routes).toEqual(expect.arrayContaining(['POST /invocations', 'GET /metrics']));
    for (const route of routes) {
      const stranger = /\/ping$|\/health\//.test(route) ? 'allowed' : '401';
      expect(await outcomes(http, route), route).toBe(stranger);
      expect(await outcomes(http.withKey('chose'), route), route).toBe(stranger);
      expect(await outcomes(http.withKey('chosen'), route), route).toBe('allowed');
    }
  });
});
