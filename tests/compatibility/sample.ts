import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from '../support/command.ts';
import type { Http } from '../support/http.ts';
import { holdTrainings } from '../support/locks.ts';
import { PLAN_ROWS, PLANS_CSV, plansModelFile, trainPlans } from '../support/plans.ts';

/* A small installation with something of each kind that pipefit stores. */

export const ADMIN_KEY = 'sample-admin-key';

export interface Inventory {
  /** What each of these paths answered. */
  readonly replies: Readonly<Record<string, object>>;
  readonly keys: { readonly valid: string; readonly revoked: string };
}

/** A column of each type. */
export const KINDS = [
  {
    number: 0.1,
    id: '9007199254740993',
    flag: true,
    이름: 'a "b", c',
    day: '2024-02-29',
    at: '2024-02-29T12:30:00Z',
    vector: [1, 0.5],
    list: ['x', 'y'],
  },
  {
    number: null,
    id: 7,
    flag: false,
    이름: null,
    day: '1969-12-31',
    at: null,
    vector: [0, 2],
    list: [],
  },
];
const TYPES = { id: 'long', day: 'date', at: 'timestamp', vector: 'vector' };

const STAGES = [
  { type: 'RFormula', formula: 'outcome ~ plan + calls' },
  { type: 'LogisticRegression', tol: 1e-14 },
];

const PATHS = [
  ...['plans', 'kinds', 'basic'].flatMap((name) => [
    `/v1/datasets/${name}/versions`,
    `/v1/datasets/${name}/rows`,
  ]),
  ...['plans', 'tuned', 'imported'].map((name) => `/v1/models/${name}/versions`),
  ...['plans', 'plans@staging', 'tuned@1', 'tuned'].map((reference) => `/v1/models/${reference}`),
  '/v1/models/plans/aliases/staging/history',
  '/v1/pipelines/formula',
  '/v1/lookups/by-plan',
  '/v1/lookups/by-plan/plus',
  '/v1/keys',
];

/** Fills an empty service. */
export async function fill(http: Http): Promise<Inventory> {
  await fillDatasets(http);
  await fillModels(http);
  const newKey = (name: string): Promise<{ id: string; key: string }> =>
    send(http, 'POST', '/v1/keys', { name, scope: 'predict' });
  const [valid, revoked] = [await newKey('checkout'), await newKey('retired')];
  await send(http, 'DELETE', `/v1/keys/${revoked.id}`);

  const schedule = { cron: '0 3 29 2 *', timezone: 'Asia/Seoul', promote: 'never' };
  await send(http, 'PUT', '/v1/models/plans/schedule', schedule);
  const replies: Record<string, object> = { '/v1/models/plans/schedule': schedule };
  const jobs = await send<{ items: { id: string }[] }>(http, 'GET', '/v1/jobs');
  for (const path of [...PATHS, ...jobs.items.map(({ id }) => `/v1/jobs/${id}`)]) {
    replies[path] = await send(http, 'GET', path);
  }
  return { replies, keys: { valid: valid.key, revoked: revoked.key } };
}

async function fillDatasets(http: Http): Promise<void> {
  await http.upload('plans', PLANS_CSV);
  await http.job('/v1/datasets', { name: 'plans', rows: PLAN_ROWS, options: { append: true } });
  await http.job('/v1/datasets', { name: 'kinds', rows: KINDS, options: { types: TYPES } });
  await http.job('/v1/datasets', { name: 'basic', sql: "FROM plans WHERE plan = 'basic'" });
  await http.job('/v1/lookups/by-plan', { dataset: 'plans@1', key: 'plan' }, 'PUT');
}

async function fillModels(http: Http): Promise<void> {
  await trainPlans(http, 'plans');
  await trainPlans(http, 'plans', { 3: { regParam: 1 } });
  await trainPlans(http, 'plans');
  await send(http, 'DELETE', '/v1/models/plans@3');
  for (const version of [1, 2])
    await send(http, 'PUT', '/v1/models/plans/aliases/staging', { version });

  await send(http, 'PUT', '/v1/pipelines/formula', { stages: STAGES });
  const tuning = {
    type: 'CrossValidator',
    numFolds: 2,
    seed: 1,
    grid: { 'LogisticRegression.regParam': [0.1, 1] },
  };
  await http.train({ model: 'tuned', dataset: 'plans', pipeline: 'formula', tuning });
  await http.job('/v1/models/tuned/updates', { rows: PLAN_ROWS });
  await http.job('/v1/models/imported/import', plansModelFile());
}

export interface InFlight {
  readonly jobs: readonly string[];
  /** Call it once the database has been dumped. */
  release(): Promise<void>;
}

/** Leaves a training running and an upload queued, by killing the only worker. */
export async function leaveJobsInFlight(
  http: Http,
  databaseUrl: string,
  worker: Command,
): Promise<InFlight> {
  type Job = { id: string; state: string };
  const release = await holdTrainings(databaseUrl);
  const request = { model: 'late', dataset: 'plans@1', pipeline: 'formula' };
  const training = await send<Job>(http, 'POST', '/v1/trainings', request);
  while ((await send<Job>(http, 'GET', `/v1/jobs/${training.id}`)).state === 'queued')
    await sleep(50);
  await worker.stop('SIGKILL');
  const upload = await send<Job>(http, 'POST', '/v1/datasets?name=late', PLANS_CSV);
  return { jobs: [training.id, upload.id], release };
}

async function send<T = object>(
  http: Http,
  method: string,
  path: string,
  body?: object | string,
): Promise<T> {
  const reply = await http.send(method, path, body);
  if (reply.status >= 300)
    throw new Error(`${method} ${path} answered ${reply.status}: ${reply.text}`);
  return reply.body;
}
