import type { OnError } from '../../../engine/serving/batch-inputs.ts';
import type { ListScorer } from '../../../engine/serving/list-scorer.ts';
import { dataError } from '../../../engine/validation/errors.ts';
import { readFrame, writeFrames } from '../datasets/frame-io.ts';
import type { TableFile } from '../datasets/table-file.ts';
import type { ScoredTable, ScoringWork } from './score-table.ts';

/** The top lists of those whom `named` has a row for or, without it, of all. */
export async function listTable(
  named: TableFile | undefined,
  scorer: ListScorer,
  onError: OnError,
  { workspace, progress }: ScoringWork,
): Promise<ScoredTable> {
  const ids =
    named && (await readFrame(named, workspace, [scorer.feedFrom(named.fields).source.name]));
  const { positions, skippedRows } = ids
    ? scorer.namedIn(ids, onError)
    : { positions: scorer.everyone(), skippedRows: 0 };
  if (positions.length === 0 && skippedRows > 0) {
    throw dataError('No id in the dataset was in the training data.', ['dataset']);
  }
  scorer.requireRoom(positions.length);
  const frames = scorer.score(positions, (done) =>
    progress(done / positions.length, `made ${done} of ${positions.length} lists`),
  );
  const skipped = `${skippedRows} of ${named?.rowCount} rows have an id that training never saw, and got no list.`;
  const warnings = skippedRows > 0 ? [skipped] : [];
  return { table: await writeFrames(scorer.outputs, frames, workspace), warnings, skippedRows };
}
