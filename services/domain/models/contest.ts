import { type Candidate, type Comparison, compare } from '../../../engine/promotion/compare.ts';
import {
  type Division,
  holdOut,
  type Rival,
  withoutOverlap,
} from '../../../engine/promotion/held-out.ts';
import type { TrainingRows } from '../../../engine/training/train.ts';
import type { Stores } from '../context.ts';
import type { Promotion } from './promotion.ts';
import { readVersion } from './read-version.ts';
import { lookUpModel, type ModelHandle } from './registry.ts';
import { readSeenRows } from './seen-rows.ts';
import type { TrainingRequest } from './training-request.ts';

/** A training's bid for the alias `live`. Only under `if-better` is there anything to it. */
export interface Contest {
  /** What to train on: the rows given, less any that are kept back for the comparison. */
  readonly rows: TrainingRows;
  /**
   * Compares now, before the model is locked. The judge repeats that comparison unless `live` has
   * moved since, when it compares with the version that is live then.
   */
  enter(candidate: Candidate): Promise<Promotion>;
}

export async function openContest(
  stores: Stores,
  { model: name, testDataset, promote }: TrainingRequest,
  { train, test }: TrainingRows,
): Promise<Contest> {
  if (promote !== 'if-better') return { rows: { train, test }, enter: async () => promote };
  const rivalFor = oncePerVersion((version) => loadRival(stores, version));
  const divide = async (): Promise<Division> => {
    if (test) return testDataset ? withoutOverlap(train, test) : { train, heldOut: test };
    const live = await lookUpModel(stores.db, name);
    return holdOut(train, live && (await rivalFor(live)));
  };
  const division = await divide();
  return {
    rows: { train: division.train, test },
    async enter(candidate) {
      const judge = oncePerVersion(async (live) =>
        compareWith(candidate, await rivalFor(live), division),
      );
      const live = await lookUpModel(stores.db, name);
      if (live) await judge(live);
      return judge;
    },
  };
}

interface LoadedRival extends Rival {
  /** Why its rows are not known, if they are not. */
  readonly doubt?: string;
}

async function loadRival({ db, objects }: Stores, version: ModelHandle): Promise<LoadedRival> {
  const { seenRows, training } = await db
    .selectFrom('modelVersions')
    .select(['seenRows', 'training'])
    .where('id', '=', version.id)
    .executeTakeFirstOrThrow();
  return {
    model: await readVersion(objects, version),
    seen: await readSeenRows(objects, seenRows),
    doubt: doubtAbout(training, seenRows.length > 0),
  };
}

function doubtAbout(training: TrainingRequest | null, hasRecord: boolean): string | undefined {
  if (training === null) return 'was imported';
  return training.backend === 'spark' && !hasRecord
    ? 'had too many rows to keep a record of'
    : undefined;
}

function compareWith(candidate: Candidate, rival: LoadedRival, rows: Division): Comparison {
  const comparison = compare(candidate, rival, rows);
  if (!rival.doubt || comparison.live === undefined) return comparison;
  const caveat = `The live version ${rival.doubt}, so it may have been trained on some of them.`;
  return { ...comparison, reason: `${comparison.reason} ${caveat}` };
}

function oncePerVersion<T>(work: (version: ModelHandle) => T): (version: ModelHandle) => T {
  const results = new Map<string, T>();
  return (version) => {
    if (!results.has(version.id)) results.set(version.id, work(version));
    return results.get(version.id) as T;
  };
}
