import { describe, expect, it } from 'vitest';
import { rowsOf, tableOf, testWorkspace } from '../../../../tests/support/tables.ts';
import { sqlText, withDuckDb } from '../../../platform/duckdb.ts';
import { limitsFrom } from '../../../platform/limits.ts';
import { type ParsedQuery, PRYING_FUNCTION, parseQuery } from './parse-query.ts';
import { runQuery } from './run-query.ts';

const workspace = testWorkspace();
const trips = tableOf(`SELECT unnest([3, 1, 2]) fare, unnest(['a', 'b', 'a']) AS zone`, workspace);

const parse = (sql: string): Promise<ParsedQuery> =>
  withDuckDb(workspace, (connection) => parseQuery(connection, sql));

async function run(sql: string, maxRows?: number): Promise<unknown[][]> {
  const tables = new Map([
    ['trips', await trips],
    ['trips@1', await trips],
  ]);
  const limited = { ...workspace, memoryBytes: 64 * 2 ** 20 };
  const { table } = await runQuery(
    { sql, tables, maxRows, disk: limitsFrom({ PIPEFIT_MAX_UPLOAD_MB: 1 }).upload },
    limited,
  );
  return (await rowsOf(table, workspace)).map(Object.values);
}

describe('parseQuery', () => {
  it.each([
    ['FROM trips JOIN "Trips@2" USING (a), TRIPS t', ['trips', 'Trips@2']],
    ['SELECT (SELECT max(x) FROM a) FROM "b.c" WHERE y IN (FROM d)', ['a', 'b.c', 'd']],
    ['WITH a AS (FROM b), c AS (FROM A) FROM c', ['b']],
    ['WITH trips AS (FROM trips) FROM trips', ['trips']],
    ['FROM (WITH a AS (SELECT 1) FROM a), a', ['a']],
    ['WITH RECURSIVE n AS (FROM seed UNION ALL FROM n) FROM n', ['seed']],
    ['WITH RECURSIVE n AS (FROM n UNION ALL SELECT 1) FROM n', ['n']],
    [`SELECT 'FROM a', 1e999 FROM range(3) -- FROM b`, []],
    ['SUMMARIZE trips', ['trips']],
  ])('finds the datasets in %s', async (sql, references) => {
    expect((await parse(sql)).references).toEqual(references);
  });

  it.each([
    ['', 'not 0 statements'],
    ['SELECT 1; SELECT 2', 'not 2 statements'],
    ['SELEC 1', 'syntax error at or near "SELEC"'],
    ['SELECT 1\0', 'NUL'],
    [`SELECT ${'('.repeat(20_000)}1${')'.repeat(20_000)}`, 'nested past the limit of 100 levels'],
    ['SELECT $1', 'no parameters'],
    ['DROP VIEW trips', 'Only a SELECT'],
    [`COPY trips TO 'out.csv'`, 'Only a SELECT'],
    ['SET threads = 8', 'Only a SELECT'],
    ['LOAD json', 'Only a SELECT'],
    [`ATTACH ':memory:' AS other`, 'Only a SELECT'],
    ['SHOW TABLES', 'SHOW is not available'],
    [`SELECT (FROM READ_CSV('a.csv'))`, 'read_csv() is not available'],
    [`FROM query('FROM trips')`, 'query() is not available'],
    ['FROM duckdb_settings()', 'duckdb_settings() is not available'],
    ['FROM pg_catalog.pg_settings', 'reads only datasets'],
    [`SELECT ('temp_directory')."Current_Setting"()`, 'is not available'],
    ['FROM my.data', 'in double quotes: "my.data"'],
  ])('refuses %.40s', async (sql, reason) => {
    await expect(parse(sql)).rejects.toMatchObject({
      code: 'invalid-query',
      message: expect.stringContaining(reason),
    });
  });

  it("knows each of DuckDB's macros that reads the catalogue or a setting", async () => {
    const macros = await withDuckDb(workspace, (connection) =>
      connection.runAndReadAll(`
        SELECT function_name FROM duckdb_functions() WHERE function_type = 'macro'
          AND regexp_matches(macro_definition, 'duckdb_|pragma_|current_setting|pg_catalog')`),
    );
    const names = macros.getRows().map(String);
    expect(names).toContain('pg_get_viewdef');
    expect(names.filter((name) => !PRYING_FUNCTION.test(name))).toEqual([]);
  });
});

describe('runQuery', () => {
  it.each([
    [
      'SELECT zone, sum(fare) FROM trips GROUP BY ALL ORDER BY 2',
      [
        ['b', 1],
        ['a', 5],
      ],
    ],
    ['SELECT count(*) FROM Trips a JOIN "trips@1" b USING (zone)', [[5]]],
    [`SELECT ';' -- not this one;\n, 2 n; /* ; */ ; -- end`, [[';', 2]]],
    [`PIVOT trips ON zone IN ('a', 'b') USING sum(fare)`, [[5, 1]]],
    ['SELECT column_name FROM (DESCRIBE trips)', [['fare'], ['zone']]],
  ])('runs %s', async (sql, rows) => {
    expect(await run(sql)).toEqual(rows);
  });

  it("stops at `maxRows`, in the query's own order", async () => {
    expect(await run('SELECT fare FROM trips ORDER BY fare', 2)).toEqual([[1], [2]]);
    expect(await run('FROM range(1000000000000)', 1)).toEqual([[0]]);
  });

  it("passes on DuckDB's account of a mistake", async () => {
    await expect(run('SELECT fair FROM trips')).rejects.toThrow(/"fare".*LINE 1: SELECT fair/s);
    await expect(run('SELECT zone::INT FROM trips')).rejects.toMatchObject({
      code: 'invalid-query',
      message: expect.stringMatching(/^Conversion Error: Could not convert string 'a'[^\n]*$/),
    });
  });

  it('cannot open a file, even one that it is given as a table name', async () => {
    const other = await tableOf('SELECT 42', workspace);
    await expect(run(`FROM ${sqlText(other.path)}`)).rejects.toThrow('Permission Error');
  });

  it('stops when the result is too large', async () => {
    await expect(run('FROM range(100000000)')).rejects.toThrow('limit of 1 MB');
  });

  it('stops when memory and the room to spill run out', async () => {
    await expect(run('FROM range(100000000) ORDER BY hash(range)')).rejects.toMatchObject({
      code: 'too-costly',
    });
  });
});
