import { type AliasedRawBuilder, sql } from 'kysely';
import type { Database } from '../context.ts';
import { isNamed, parseReference, unknownReference } from '../names.ts';
import { descendingCursor, nameCursor, type Page, type PageQuery, toPage } from '../paging.ts';
import { shownSource } from './cluster-source.ts';
import { LIVE, type ModelDetails, type ModelSummary, type ModelVersion } from './model.ts';

const SUMMARY = [
  'name',
  'version',
  'dataset',
  'updatedFrom',
  'evaluator',
  'metrics',
  'createdAt',
] as const;

const ALIASES: AliasedRawBuilder<string[], 'aliases'> = sql<string[]>`array(
  select alias from model_aliases where version_id = model_versions.id order by alias
)`.as('aliases');

/** Enough to load a version, or to change what points at it. */
export type ModelHandle = Pick<ModelVersion, 'id' | 'name' | 'version' | 'file'>;

export function lookUpModel(db: Database, reference: string): Promise<ModelHandle | undefined> {
  const { name, version, alias = LIVE } = parseReference(reference);
  const versions = db.selectFrom('modelVersions').select(['id', 'name', 'version', 'file']);
  if (version !== undefined) {
    return versions.where(isNamed(name)).where('version', '=', version).executeTakeFirst();
  }
  const aliased = db
    .selectFrom('modelAliases')
    .select('versionId')
    .where(isNamed(name))
    .where(isNamed(alias, 'alias'));
  return versions.where('id', '=', aliased).executeTakeFirst();
}

export async function findModel(db: Database, reference: string): Promise<ModelHandle> {
  return (await lookUpModel(db, reference)) ?? unknownModel(db, reference);
}

/** All that is recorded of a version. */
export async function findVersion(db: Database, reference: string): Promise<ModelVersion> {
  const { id } = await findModel(db, reference);
  const versions = db.selectFrom('modelVersions').selectAll();
  return (await versions.where('id', '=', id).executeTakeFirst()) ?? unknownModel(db, reference);
}

/** A transaction that takes its turn with all others that add, delete or alias a model's versions. */
export function withModelLocked<T>(
  db: Database,
  name: string,
  work: (transaction: Database) => Promise<T>,
): Promise<T> {
  return db.transaction().execute(async (transaction) => {
    await lockModel(transaction, name);
    return work(transaction);
  });
}

/** Makes a transaction that has begun take its turn in the same way. */
export async function lockModel(transaction: Database, name: string): Promise<void> {
  await transaction
    .selectFrom('versionCounters')
    .select('name')
    .where('kind', '=', 'model')
    .where(isNamed(name))
    .forUpdate()
    .execute();
}

export async function unknownModel(db: Database, reference: string): Promise<never> {
  const known = await db.selectFrom('modelVersions').select('name').distinct().execute();
  throw unknownReference(
    'model',
    reference,
    known.map(({ name }) => name),
  );
}

function withIsoDate<Row extends { createdAt: Date }>(
  row: Row,
): Omit<Row, 'createdAt'> & { createdAt: string } {
  return { ...row, createdAt: row.createdAt.toISOString() };
}

/** As JSON text. A wide model's stages are megabytes, so they pass through without being parsed. */
export async function describeModel(db: Database, reference: string): Promise<string> {
  const { id } = await findModel(db, reference);
  const row = await db
    .selectFrom('modelVersions')
    .select([
      ...SUMMARY,
      ALIASES,
      'training',
      'tuning',
      'inputs',
      sql<string>`stages::text`.as('stages'),
    ])
    .where('id', '=', id)
    .executeTakeFirst();
  if (!row) return unknownModel(db, reference);
  const { stages, ...rest } = row;
  const { training } = rest;
  const shown = training?.source ? { ...training, source: shownSource(training.source) } : training;
  const details: Omit<ModelDetails, 'stages'> = withIsoDate({ ...rest, training: shown });
  return `${JSON.stringify(details).slice(0, -1)},"stages":${stages}}`;
}

/** Each model's live version or, where it has none, its newest, by name. */
export async function listModels(db: Database, query: PageQuery): Promise<Page<ModelSummary>> {
  const isLive = sql`id in (select version_id from model_aliases where ${isNamed(LIVE, 'alias')})`;
  const rows = await db
    .selectFrom('modelVersions')
    .select([...SUMMARY, ALIASES])
    .distinctOn(sql`lower(name)`)
    .where(sql`lower(name)`, '>', nameCursor(query))
    .orderBy(sql`lower(name)`)
    .orderBy(isLive, 'desc')
    .orderBy('version', 'desc')
    .limit(query.limit + 1)
    .execute();
  return toPage(rows, query, (row) => row.name, withIsoDate);
}

/** Newest first. */
export async function listModelVersions(
  db: Database,
  name: string,
  query: PageQuery,
): Promise<Page<ModelSummary>> {
  const rows = await db
    .selectFrom('modelVersions')
    .select([...SUMMARY, ALIASES])
    .where(isNamed(name))
    .where('version', '<', descendingCursor(query))
    .orderBy('version', 'desc')
    .limit(query.limit + 1)
    .execute();
  if (rows.length === 0 && query.cursor === undefined) return unknownModel(db, name);
  return toPage(rows, query, (row) => row.version, withIsoDate);
}
