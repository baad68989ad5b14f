import { sqlText, type Workspace, withDuckDb } from '../services/platform/duckdb.ts';

/* Generated CSV files. Their values are hashes, so each is the same on every run. */

export interface CsvKind {
  readonly title: string;
  /** SQL for the columns of row number `range`. */
  readonly columns: readonly string[];
  /** What the dataset must come out as. */
  readonly types: readonly string[];
  readonly warningCount: number;
}

/** A whole number below `limit`, which is unrelated to those of other `column`s. */
const draw = (column: number, limit: number): string =>
  `(hash(range * 29 + ${column}) % ${limit})::BIGINT`;

const FEATURES = Array.from(
  { length: 28 },
  (_, i) => `(${draw(i + 1, 8e6)} - 4000000) / 1e6 AS x${i}`,
);

export const CLEAN: CsvKind = {
  title: 'a clean CSV of 29 numbers',
  columns: [`${draw(0, 2)} AS label`, ...FEATURES],
  types: ['long', ...FEATURES.map(() => 'double')],
  warningCount: 0,
};

const ORDERS: readonly [sql: string, type: string][] = [
  ['range + 1 AS id', 'long'],
  [`TIMESTAMP '2024-01-01' + to_seconds(${draw(0, 3e7)}) AS ordered`, 'timestamp'],
  [`DATE '2024-01-01' + ${draw(1, 365)}::INTEGER AS shipped`, 'date'],
  [`'Customer ' || ${draw(2, 50_000)} || ', Ltd' AS customer`, 'string'],
  [`['Seoul', 'São Paulo', 'Zürich', 'New York', 'Lagos'][1 + ${draw(3, 5)}] AS city`, 'string'],
  [`lpad(${draw(4, 20_000)}::VARCHAR, 5, '0') AS postcode`, 'string'],
  [`1 + ${draw(5, 20)} AS quantity`, 'long'],
  [`${draw(6, 100_000)} / 100 AS price`, 'double'],
  [`if(${draw(7, 20)} = 0, 'NA', (${draw(8, 500)} / 10)::VARCHAR) AS weight`, 'double'],
  [`nullif(${draw(9, 6)}, 0) AS rating`, 'long'],
  [`${draw(10, 2)} = 1 AS paid`, 'boolean'],
  [`if(${draw(11, 10)} = 0, 'Ring "twice", door ' || ${draw(12, 1000)}, NULL) AS note`, 'string'],
];

export const MIXED: CsvKind = {
  title: 'a CSV of 12 mixed columns, with quotes, dates and NA',
  columns: ORDERS.map(([sql]) => sql),
  types: ORDERS.map(([, type]) => type),
  warningCount: 1,
};

export async function writeCsv(
  path: string,
  { columns }: CsvKind,
  rows: number,
  workspace: Workspace,
): Promise<void> {
  await withDuckDb(workspace, (connection) =>
    connection.run(`COPY (SELECT ${columns} FROM range(${rows})) TO ${sqlText(path)}`),
  );
}
