import type { Database } from '../context.ts';
import type { DatasetVersion } from '../datasets/dataset.ts';
import { lookUpDataset } from '../datasets/repository.ts';
import { LIVE } from '../models/model.ts';
import { isNamed, parseReference } from '../names.ts';

/**
 * Names a schedule that could not run without the versions, which the transaction has just deleted.
 * An old version that nothing pins is not needed.
 */
export async function strandedSchedule(
  transaction: Database,
  deleted: readonly DatasetVersion[],
): Promise<string | undefined> {
  const lost = deleted[0]?.name.toLowerCase();
  const scheduled = await transaction
    .selectFrom('modelAliases')
    .innerJoin('modelVersions', 'modelVersions.id', 'modelAliases.versionId')
    .innerJoin('schedules', (join) =>
      join.on(({ eb, fn }) =>
        eb(fn('lower', ['schedules.name']), '=', fn('lower', ['modelVersions.name'])),
      ),
    )
    .select(['modelVersions.name', 'training'])
    .where(isNamed(LIVE, 'alias'))
    .execute();
  for (const { name, training } of scheduled) {
    if (!training) continue;
    const { dataset, testDataset = [] } = training;
    const read = [dataset ? parseReference(dataset).name : [], testDataset].flat();
    const missing = await missingAmong(transaction, read);
    if (missing.includes(lost)) return `the schedule of the model ${name}`;
  }
  return undefined;
}

/** The names, in lower case, that lead nowhere among `references` and the tables that refresh them. */
async function missingAmong(db: Database, references: readonly string[]): Promise<string[]> {
  const pending = new Set(references.map((reference) => reference.toLowerCase()));
  const missing = [];
  for (const reference of pending) {
    const { name, version } = parseReference(reference);
    const source = (await lookUpDataset(db, reference))?.source;
    if (!source) missing.push(name);
    if (source?.type !== 'sql' || source.appendedTo || version !== undefined) continue;
    for (const [written] of source.tables) pending.add(written.toLowerCase());
  }
  return missing;
}
