import type { InputError } from '../../validation/errors.ts';
import type { Cursor } from './cursor.ts';

/* SQL that is sound, and has no meaning for one row. */

const wordsOf = (text: string): string[] => text.split(/\s+/);
const meaning = (words: string, what: (word: string) => string): [string, string][] =>
  wordsOf(words).map((word) => [word, what(word.toUpperCase())]);

/** What each keyword starts, where a clause could. */
export const CLAUSES: ReadonlyMap<string, string> = new Map([
  ...meaning('join inner left right full cross natural semi anti', () => 'A join'),
  ...meaning('group order sort cluster distribute', (word) => `${word} BY`),
  ...meaning(
    'having limit offset union intersect except minus window qualify lateral pivot unpivot tablesample',
    (word) => word,
  ),
]);

const ACROSS_ROWS: ReadonlyMap<string, string> = new Map([
  ...meaning(
    `count count_if sum avg mean min max min_by max_by median mode first last first_value last_value
     any_value std stddev stddev_pop stddev_samp variance var_pop var_samp skewness kurtosis corr
     covar_pop covar_samp percentile percentile_approx approx_percentile approx_count_distinct
     collect_list collect_set array_agg bool_and bool_or`,
    (word) => `The aggregate ${word}`,
  ),
  ...meaning(
    'row_number rank dense_rank percent_rank cume_dist ntile lag lead nth_value',
    (word) => `The window function ${word}`,
  ),
  ...meaning('explode explode_outer posexplode inline stack', (word) => `The generator ${word}`),
]);

const UNREPEATABLE = new Set(
  wordsOf(`rand randn random uuid shuffle monotonically_increasing_id now curdate current_date
    current_timestamp localtimestamp`),
);

export function notRowWise(cursor: Cursor, what: string, at?: number): InputError {
  const advice = 'Do that in dataset SQL (POST /v1/datasets with "sql"), and train on the result.';
  return cursor.error(`${what} does not work on one row at a time, as a stage must. ${advice}`, at);
}

/** Why a name cannot be used, if it gives a new value at each call. */
export function unrepeatable(name: string): string | undefined {
  if (!UNREPEATABLE.has(name)) return undefined;
  return `${name} would give the same row different answers. Send its value as a column.`;
}

export function checkCallable(cursor: Cursor, name: string, at: number): void {
  const what = ACROSS_ROWS.get(name);
  if (what) throw notRowWise(cursor, what, at);
  const reason = unrepeatable(name);
  if (reason) throw cursor.error(reason, at);
}
