import { quote } from '../../../../engine/validation/errors.ts';

const UNQUOTED_REFERENCE = /\b(?:from|join)\s+(\w[\w.]*[-@][\w.@-]+|\d[\w.]*)/i;

/**
 * Advice, with a trailing space, for a query that DuckDB refused with `message` because of a habit
 * from Spark SQL or a dataset's name that needs quotes. Empty for any other fault.
 */
export function dialectHint(sql: string, message: string): string {
  const [reason] = message.split('\n');
  if (/`__postfix|at or near "`|Function with name `/.test(reason)) {
    return "The dialect is DuckDB's: put a name in double quotes, not backticks. ";
  }
  if (/Function with name \w+ does not exist/.test(reason)) {
    return "The dialect is DuckDB's, which has other names for some of Spark's functions. ";
  }
  if (reason.startsWith('syntax error') && /\*\s+EXCEPT\s*\(/i.test(sql)) {
    return "The dialect is DuckDB's: write * EXCLUDE (…) to leave columns out. ";
  }
  const column = /Referenced column (".*") (?:was )?not found/.exec(reason)?.[1];
  if (column && sql.includes(column)) {
    return 'Double quotes name a column. If this is text, put it in single quotes. ';
  }
  const reference = reason.startsWith('syntax error') && UNQUOTED_REFERENCE.exec(sql)?.[1];
  return reference ? `If ${reference} is a dataset, write it as ${quote(reference)}. ` : '';
}
