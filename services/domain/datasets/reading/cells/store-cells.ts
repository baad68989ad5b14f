import type { ReadContext } from '../context.ts';
import { type StagedRow, stageRows } from '../stage-rows.ts';
import type { StoredTable } from '../store-query.ts';
import { storeSource } from '../store-source.ts';
import type { CellTable } from './cell.ts';
import { chooseColumns } from './choose-columns.ts';
import { TableSurvey } from './table-survey.ts';

/** Short rows of a wide table grow when they get a value for every column. */
const BATCH_VALUES = 2 ** 17;

/** Stores a table in two passes: the first finds each column's type, and the second converts. */
export async function storeCells(table: CellTable, context: ReadContext): Promise<StoredTable> {
  const warnings: string[] = [];
  const survey = new TableSurvey(table.names, context.options, table.habits);
  const firstPass = table.rows({
    warn: (warning) => warnings.push(warning),
    progress: (fraction) => context.progress(0.45 * fraction, 'finding column types'),
  });
  for await (const rows of firstPass) survey.add(rows);

  const { columns, ...chosen } = chooseColumns(table, survey, context.options);
  const readings = columns.map(({ trial }) => trial.reading);
  const batchRows = Math.ceil(BATCH_VALUES / columns.length);
  async function* converted(): AsyncGenerator<StagedRow[]> {
    const secondPass = table.rows({
      warn: () => {},
      progress: (fraction) => context.progress(0.45 + 0.45 * fraction, 'converting values'),
    });
    for await (const rows of secondPass) {
      for (let start = 0; start < rows.length; start += batchRows)
        yield rows.slice(start, start + batchRows).map(({ part, cells }) => ({
          part,
          values: columns.map(({ index }, i) => survey.valueOf(cells[index], readings[i])),
        }));
    }
  }
  const fields = columns.map(({ name }, i) => ({ name, type: readings[i].type }));
  const stored = await storeSource(
    await stageRows(fields, converted(), context.workspace),
    context,
  );
  return { table: stored.table, warnings: [...warnings, ...chosen.warnings, ...stored.warnings] };
}
