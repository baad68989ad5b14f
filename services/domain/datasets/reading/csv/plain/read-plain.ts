import { isArrayType } from '../../../../../../engine/frame/field.ts';
import { Problem } from '../../../../problems.ts';
import { type CellTable, textOf } from '../../cells/cell.ts';
import { chooseColumns } from '../../cells/choose-columns.ts';
import { TableSurvey } from '../../cells/table-survey.ts';
import type { ReadContext } from '../../context.ts';
import type { Heading } from '../../grid/heading.ts';
import type { StoredTable } from '../../store-query.ts';
import type { Dialect } from '../tokenizer.ts';
import { findBodies, headerOf } from './bodies.ts';
import { NotPlain } from './not-plain.ts';
import { storeRows } from './store-rows.ts';
import { surveyRows } from './survey-rows.ts';

/** A row group of a wider table has too few rows for its metadata. */
const MOST_COLUMNS = 1000;
const PLAIN_DELIMITERS = new Set([',', '\t', ';', '|']);

/**
 * Reads a CSV file with the native kernels, to the same table and warnings as `storeCells` gives.
 * Returns undefined if the file is not plain: if a row below the heading is not one of the table,
 * say, or there is an error to explain.
 */
export async function readPlain(
  dialect: Dialect,
  heading: Heading,
  table: CellTable,
  context: ReadContext,
): Promise<StoredTable | undefined> {
  const width = heading.names.length;
  const types = Object.values(context.options.types ?? {});
  const mayBePlain =
    dialect.escape === '"' &&
    PLAIN_DELIMITERS.has(dialect.delimiter) &&
    width > 0 &&
    width <= MOST_COLUMNS &&
    !heading.parts.some(({ order }) => order) &&
    !types.some((type) => type === 'vector' || isArrayType(type));
  if (!mayBePlain) return undefined;
  try {
    return await read(dialect, heading, table, context);
  } catch (error) {
    if (error instanceof NotPlain || error instanceof Problem) return undefined;
    throw error;
  }
}

async function read(
  dialect: Dialect,
  heading: Heading,
  table: CellTable,
  context: ReadContext,
): Promise<StoredTable> {
  const { parts, options } = context;
  const format = {
    delimiter: dialect.delimiter,
    nullValues: options.nullValues ?? [],
    header: headerOf(heading).map(textOf),
  };
  const bodies = await findBodies(parts, dialect, heading);
  const file = { bodies, format, width: heading.names.length };
  const survey = new TableSurvey(heading.names, options, table.habits);
  const surveyed = await surveyRows(file, survey, (fraction) =>
    context.progress(0.35 * fraction, 'finding column types'),
  );
  const chosen = chooseColumns(table, survey, options);
  for (const { index, trial } of chosen.columns) {
    // Text is stored straight from the file's bytes, so it cannot be composed.
    if (trial.liberties.has('accents')) throw new NotPlain();
    if (trial.reading.type === 'string' && surveyed.columns[index].hasHiddenMisfits)
      throw new NotPlain();
  }

  const columns = chosen.columns.map(({ name, index, trial }) => ({
    name,
    index,
    reading: trial.reading,
    range: surveyed.columns[index].rangeUnder(trial),
  }));
  const stored = await storeRows(file, survey, columns, context, (fraction) =>
    context.progress(0.35 + 0.6 * fraction, 'converting values'),
  );
  return {
    ...stored,
    warnings: [heading, surveyed, chosen, stored].flatMap(({ warnings }) => warnings),
  };
}
