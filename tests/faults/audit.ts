import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { StoredObject } from '../../services/platform/objects/checked.ts';
import { isRunning } from '../../services/platform/processes.ts';
import type { Deployment } from './deployment.ts';
import type { Load } from './load.ts';
import { contentOf } from './orders.ts';

/* What must hold once the load has stopped. Each check gives a line for each thing that is wrong. */

/** Has Postgres itself note each end of a job, as the job's own row shows only the last. */
export async function witnessEndings(deployment: Deployment): Promise<void> {
  await deployment.query(`
    create table endings (job_id uuid);
    create function note_ending() returns trigger language plpgsql
      as 'begin insert into endings values (new.id); return null; end';
    create trigger ended after update of state on jobs for each row
      when (new.state in ('succeeded', 'failed', 'cancelled')) execute function note_ending();
  `);
}

export async function auditJobs(deployment: Deployment, { accepted }: Load): Promise<string[]> {
  const jobs = await deployment.query<{ id: string; state: string; detail: string; ends: string }>(`
    select id, state, error->>'detail' as detail,
      (select count(*) from endings where job_id = id) as ends
    from jobs`);
  const recorded = new Set(jobs.map(({ id }) => id));
  const lost = [...accepted.keys()].filter((id) => !recorded.has(id));
  const wrong = jobs.flatMap(({ id, state, detail, ends }) => {
    const order = accepted.get(id);
    if (!order) return `job ${id} was never asked for`;
    if (state !== (order.content ? 'succeeded' : 'failed'))
      return `job ${id} is ${state}: ${detail}`;
    return ends === '1' ? [] : `job ${id} ended ${ends} times`;
  });
  return [...lost.map((id) => `job ${id} is lost`), ...wrong];
}

/** Each job that succeeded has one version, with the right content, and there is no other version. */
export async function auditVersions(deployment: Deployment, { accepted }: Load): Promise<string[]> {
  const versions = await deployment.query<{ name: string; version: number }>(
    'select name, version from dataset_versions union all select name, version from model_versions',
  );
  const unclaimed = new Set(versions.map(({ name, version }) => `${name}@${version}`));
  const findings = versions
    .filter(({ name, version }) => version > 1 && !unclaimed.has(`${name}@${version - 1}`))
    .map(({ name, version }) => `${name}@${version} follows a gap`);
  const [http] = deployment.apis.values();
  const jobs = await deployment.query<{ id: string; result: Record<string, string> }>(
    "select id, result from jobs where state = 'succeeded'",
  );
  for (const { id, result } of jobs) {
    const reference = result.dataset ?? result.model;
    if (!unclaimed.delete(reference)) findings.push(`${reference} is missing, or two jobs made it`);
    else if (!isDeepStrictEqual(await contentOf(http, result), accepted.get(id)?.content))
      findings.push(`${reference} has the wrong content`);
  }
  return [...findings, ...Array.from(unclaimed, (reference) => `${reference} came from no job`)];
}

export async function auditObjects(deployment: Deployment): Promise<string[]> {
  const findings = [];
  for (const { key, sha256 } of await namedObjects(deployment)) {
    const bytes = await deployment.site.store.read(key).catch(() => undefined);
    if (!bytes) findings.push(`object ${key} is missing`);
    else if (createHash('sha256').update(bytes).digest('hex') !== sha256)
      findings.push(`object ${key} is not whole`);
  }
  return findings;
}

/** The sweeps take a while, so ask until this is empty. */
export async function auditLeftovers(deployment: Deployment): Promise<string[]> {
  const { store, roles } = deployment.site;
  const named = new Set((await namedObjects(deployment)).map(({ key }) => key));
  const loose = await deployment.query<{ key: string }>('select key from loose_objects');
  const folders = Object.keys(roles).flatMap((role) => deployment.scratchOf(role));
  return [
    ...(await store.keys())
      .filter((key) => !named.has(key))
      .map((key) => `object ${key} is unreferenced`),
    ...(await store.unfinished()).map((key) => `object ${key} is half-written`),
    ...loose.map(({ key }) => `object ${key} is still loose`),
    ...deployment.orphans().map((pid) => `process ${pid} is left over`),
    ...folders
      .filter((path) => !isRunning(Number.parseInt(basename(path), 10)))
      .map((path) => `folder ${path} is left over`),
  ];
}

/** Whatever looks like an object, anywhere in a version's row. */
async function namedObjects(deployment: Deployment): Promise<StoredObject[]> {
  const rows = await deployment.query<{ object: StoredObject }>(`
    select distinct jsonb_path_query(version, 'strict $.** ? (exists(@.sha256))') as object
    from (
      select to_jsonb(d) from dataset_versions d union all select to_jsonb(m) from model_versions m
    ) versions (version)`);
  return rows.map(({ object }) => object);
}
