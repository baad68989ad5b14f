import type { DuckDBConnection } from '@duckdb/node-api';
import { quote } from '../../../../engine/validation/errors.ts';
import { withoutSecrets } from '../../../../engine/validation/secrets.ts';
import { limits } from '../../limits.ts';
import { Problem } from '../../problems.ts';
import { dialectHint } from './dialect-hints.ts';
import { bracketDepth } from './nesting.ts';

/** A query that reads nothing but datasets. */
export interface ParsedQuery {
  /** With no closing semicolon. */
  readonly sql: string;
  /** The datasets that it reads, as it first spells each. */
  readonly references: readonly string[];
}

/** The parts of DuckDB's syntax tree that matter here. Any node may hold others under any key. */
interface Node {
  readonly type?: unknown;
  readonly class?: string;
  readonly table_name?: string;
  readonly schema_name?: string;
  readonly catalog_name?: string;
  readonly function_name?: string;
  readonly function?: Node;
  readonly query?: Node;
  readonly cte_name?: string;
  readonly cte_map?: { readonly map?: readonly { key: string; value: Node }[] };
}

type Parse =
  { error: false; statements: Node[] } | { error: true; error_type: string; error_message: string };

/** The table functions that make rows from their arguments alone. */
const TABLE_FUNCTIONS = ['range', 'generate_series', 'unnest', 'json_each', 'json_tree'];

/** The scalar functions and macros that see settings or the catalogue. */
export const PRYING_FUNCTION =
  /^(pg_.*|current_setting|getenv|getvariable|get_block_size|format_type|json_serialize_plan|write_log)$/;

const TOO_DEEP = /^(Max expression depth|memory exhausted)/;

/** Checks with DuckDB's own parser, which runs nothing, that `text` is one harmless SELECT. */
export async function parseQuery(connection: DuckDBConnection, text: string): Promise<ParsedQuery> {
  if (text.includes('\0')) throw queryProblem('The query cannot hold a NUL character.');
  const { most, wording } = limits.sqlDepth;
  if (bracketDepth(text) > most) throw queryProblem(`The query is nested past ${wording}.`);
  const serialise = async (sql: string): Promise<string> => {
    const call = 'SELECT json_serialize_sql($1::VARCHAR, skip_empty := true, skip_null := true)';
    return String((await connection.runAndReadAll(call, [sql])).getRows()[0][0]);
  };
  const tree = await serialise(text);
  const references = new Map<string, string>();
  visit(onlySelect(text, tree), new Set(), (name) => {
    if (!references.has(name.toLowerCase())) references.set(name.toLowerCase(), name);
  });

  // The closing semicolon is the first that the same tree ends at; others are in text or comments.
  let sql = text;
  for (const { index } of text.matchAll(/;(?=\s*(;|--|\/\*|$))/g)) {
    if ((await serialise(text.slice(0, index))) !== tree) continue;
    sql = text.slice(0, index);
    break;
  }
  return { sql, references: [...references.values()] };
}

function onlySelect(text: string, tree: string): Node {
  // A constant such as 1e999 is written as the bare word, which is not JSON.
  const parse: Parse = JSON.parse(tree.replace(/(?<="value":)-?(Infinity|NaN)/g, 'null'));
  // DuckDB's own words advise a SET, which a query may not use.
  if (parse.error && TOO_DEEP.test(parse.error_message)) {
    throw queryProblem("An expression is past DuckDB's limit of 1,000 operations deep.");
  }
  if (parse.error && parse.error_type === 'parser') {
    const hint = dialectHint(text, parse.error_message);
    throw queryProblem(`${hint}The query cannot be parsed: ${parse.error_message}.`);
  }
  if (parse.error) {
    throw queryProblem(
      'Only a SELECT can be run. (A PIVOT is one if it lists its values with IN.)',
    );
  }
  if (parse.statements.length !== 1) {
    throw queryProblem(`Send one SELECT, not ${parse.statements.length} statements.`);
  }
  return parse.statements[0];
}

/** `local` has the names, in lower case, that a WITH has defined at this point. */
function visit(node: Node, local: ReadonlySet<string>, onDataset: (name: string) => void): void {
  const { cte_map, ...parts } = node;
  let scope = local;
  for (const { key, value } of cte_map?.map ?? []) {
    visit(value, scope, onDataset);
    scope = new Set(scope).add(key.toLowerCase());
  }
  refuseReach(node);
  if (node.type === 'BASE_TABLE') {
    const name = node.table_name ?? '';
    if (!scope.has(name.toLowerCase())) onDataset(name);
  }
  for (const [key, part] of Object.entries(parts)) {
    if (typeof part !== 'object' || part === null) continue;
    // Only the second half of a recursive WITH sees its own name.
    const own = node.type === 'RECURSIVE_CTE_NODE' && key === 'right' && node.cte_name;
    visit(part as Node, own ? new Set(scope).add(own.toLowerCase()) : scope, onDataset);
  }
}

function refuseReach(node: Node): void {
  if (node.type === 'BASE_TABLE' && node.schema_name) {
    const name = [node.catalog_name, node.schema_name, node.table_name].filter(Boolean).join('.');
    throw queryProblem(
      `A query reads only datasets. If ${name} is one, write its name in double quotes: ${quote(name)}.`,
    );
  }
  if (node.type === 'SHOW_REF' && !node.query) {
    throw queryProblem('SHOW is not available. GET /v1/datasets lists the datasets.');
  }
  const tableFunction = node.type === 'TABLE_FUNCTION' && (node.function?.function_name ?? '');
  if (tableFunction !== false && !TABLE_FUNCTIONS.includes(tableFunction.toLowerCase())) {
    throw queryProblem(
      `${tableFunction}() is not available: a query reads only datasets and ${TABLE_FUNCTIONS.join(', ')}.`,
    );
  }
  if (PRYING_FUNCTION.test(node.function_name?.toLowerCase() ?? '')) {
    throw queryProblem(`${node.function_name}() is not available: a query reads only datasets.`);
  }
  if (node.class === 'PARAMETER') {
    throw queryProblem('A query takes no parameters. Write the values in it.');
  }
}

export function queryProblem(detail: string): Problem {
  return Problem.at('invalid-query', '/sql', withoutSecrets(detail));
}
