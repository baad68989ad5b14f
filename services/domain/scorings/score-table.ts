import type { Field } from '../../../engine/frame/field.ts';
import { Frame, type NamedColumn } from '../../../engine/frame/frame.ts';
import type { BatchScorer } from '../../../engine/serving/batch-scorer.ts';
import { quote } from '../../../engine/validation/errors.ts';
import { readFrames, rowsPerBatch, writeFrames } from '../datasets/frame-io.ts';
import type { DatasetWork } from '../datasets/new-version.ts';
import { distinctNames } from '../datasets/reading/column-names.ts';
import type { StoredTable } from '../datasets/reading/store-query.ts';
import type { TableFile } from '../datasets/table-file.ts';

export type ScoringWork = Pick<DatasetWork, 'workspace' | 'progress'>;

export interface ScoredTable extends StoredTable {
  readonly skippedRows: number;
}

/** The table's columns and then the scorer's outputs, made one batch of rows at a time. */
export async function scoreTable(
  table: TableFile,
  scorer: BatchScorer,
  { workspace, progress }: ScoringWork,
): Promise<ScoredTable> {
  const { fields, warnings } = namedApart(table.fields, scorer.outputs);
  async function* scored(): AsyncIterable<Frame> {
    let done = 0;
    const batchRows = rowsPerBatch(fields);
    for await (const batch of readFrames(table, workspace, { batchRows })) {
      progress(done / table.rowCount, `scored ${done} of ${table.rowCount} rows`);
      const outputs = scorer.score(batch.numberedFrom(done));
      const kept = new Int32Array(outputs.rowCount).map((_, row) => outputs.origin(row) - done);
      const inputs = kept.length < batch.rowCount ? batch.take(kept) : batch;
      const columns = [inputs, outputs]
        .flatMap((frame) => frame.fields.map(({ name }) => frame.column(name)))
        .map((column, i): NamedColumn => ({ field: fields[i], column }));
      yield Frame.of(kept.length, columns);
      done += batch.rowCount;
    }
  }
  const written = await writeFrames(fields, scored(), workspace);
  const skippedRows = table.rowCount - written.rowCount;
  const skipped = `${skippedRows} of ${table.rowCount} rows could not be scored, and were left out.`;
  return {
    table: written,
    warnings: skippedRows > 0 ? [...warnings, skipped] : warnings,
    skippedRows,
  };
}

/** Where names clash, as when a scored dataset is scored again, the outputs keep theirs. */
function namedApart(
  inputs: readonly Field[],
  outputs: readonly Field[],
): { fields: Field[]; warnings: string[] } {
  const written = [...outputs, ...inputs];
  const { names } = distinctNames(written.map(({ name }) => name));
  const fields = written.map((field, i) => ({ ...field, name: names[i] }));
  const warnings = written.flatMap(({ name }, i) =>
    name === names[i]
      ? []
      : [`${quote(name)} is renamed ${quote(names[i])}, as an output has its name.`],
  );
  return {
    fields: [...fields.slice(outputs.length), ...fields.slice(0, outputs.length)],
    warnings,
  };
}
