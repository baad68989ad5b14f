import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { listed } from '../../../wording.ts';
import type { ReadOptions } from '../options.ts';
import type { CellTable } from './cell.ts';
import { chooseReadings } from './choose-readings.ts';
import type { Trial } from './survey.ts';
import type { TableSurvey } from './table-survey.ts';

export interface ChosenColumn {
  readonly name: string;
  /** Its position among the table's cells. */
  readonly index: number;
  readonly trial: Trial;
}

/** The columns to keep and how each is read, once all of a table's rows are surveyed. */
export function chooseColumns(
  table: CellTable,
  survey: TableSurvey,
  { skipRows, dateFormat }: ReadOptions,
): { columns: ChosenColumn[]; warnings: string[] } {
  const all = survey.columns.map((column, index) => ({ ...column, index }));
  const spare = new Set(all.filter(({ survey, index }) => survey.isEmpty && table.isSpare(index)));
  const kept = all.filter((column) => !spare.has(column));
  if (survey.rowCount === 0 && skipRows) {
    const detail = `The file has no rows after the first ${skipRows}. Lower the option "skipRows".`;
    throw new Problem('invalid-data', detail);
  }
  if (survey.rowCount === 0 || kept.length === 0) throw noRows(kept.length > 0);
  const warnings: string[] = [];
  if (spare.size > 0 && !table.habits.quotesText) {
    const numbers = Array.from(spare, ({ index }) => `column ${index + 1}`);
    warnings.push(`Columns with no name and no values were left out: ${listed(numbers)}.`);
  }

  const choices = chooseReadings(kept, table.habits, table.locate);
  warnings.push(...choices.flatMap((choice) => choice.warnings));
  const types = choices.map(({ trial }) => trial.reading.type);
  if (dateFormat && !types.includes('date') && !types.includes('timestamp')) {
    warnings.push(`No column fits the date format ${quote(dateFormat)}.`);
  }
  const columns = kept.map(({ name, index }, i) => ({ name, index, trial: choices[i].trial }));
  return { columns, warnings };
}

export function noRows(hasHeader: boolean): Problem {
  const detail = hasHeader
    ? 'The file has column names but no rows.'
    : 'The file is empty: it has no rows.';
  return new Problem('invalid-data', detail);
}
