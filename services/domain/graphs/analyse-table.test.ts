import { expect, test } from 'vitest';
import { GRAPH_CASES } from '../../../tests/graph/cases.ts';
import { rowsOf, tableOf, testWorkspace } from '../../../tests/support/tables.ts';
import { analyseTable } from './analyse-table.ts';

const workspace = testWorkspace();
const COMPONENTS = { type: 'ConnectedComponents' };
const values = (rows: string) => `FROM (VALUES ${rows}) AS edges(src, dst, w)`;

async function analyse(sql: string, algorithm, more = {}) {
  const request = { srcCol: 'src', dstCol: 'dst', onError: 'fail', algorithm, ...more };
  const work = { workspace, progress: () => {} };
  const { table, ...rest } = await analyseTable(await tableOf(sql, workspace), request, work);
  const rows = (await rowsOf(table, workspace)).map(Object.values);
  return { ...rest, rows, columns: table.fields.map(({ name, type }) => `${name} ${type}`) };
}

test('keeps integer ids apart beyond 2^53, in results and in params', async () => {
  const [a, b, least] = ['9007199254740992', '9007199254740993', '-9223372036854775807'];
  const edges = values(`(${b}, 9223372036854775807, 1), (${a}, ${least}, 1)`);
  expect(await analyse(edges, COMPONENTS)).toMatchObject({
    columns: ['id long', 'component long'],
    rows: [
      [least, least],
      [a, least],
      [b, b],
      ['9223372036854775807', b],
    ],
  });
  const paths = await analyse(edges, { type: 'ShortestPaths', landmarks: [b] });
  expect(paths.columns).toEqual(['id long', `distances.${b} long`]);
  expect(paths.rows.map(([, distance]) => distance)).toEqual([null, null, 0, null]);
});

test('takes any text as an id, a landmark or a column name', async () => {
  const edges = `FROM (VALUES ('', 'A', 2), ('A', 'a', 0.5), ('a', 'it''s "é"; --', 1)) AS edges(target, "so""urce", source)`;
  const landmarks = ['a', 'A', `it's "é"; --`];
  const algorithm = { type: 'ShortestPaths', landmarks, weightCol: 'source' };
  expect(await analyse(edges, algorithm, { srcCol: 'target', dstCol: 'so"urce' })).toMatchObject({
    columns: [
      'id string',
      'distances.a double',
      'distances.A_2 double',
      `distances.${landmarks[2]} double`,
    ],
    rows: [
      ['', 2.5, 2, 3.5],
      ['A', 0.5, 0, 1.5],
      ['a', 0, null, 1],
      [landmarks[2], null, null, 0],
    ],
    warnings: [expect.stringContaining('"distances.A_2"')],
  });
});

test('reads ids as text where only one end is text, and says so', async () => {
  expect(await analyse(values(`(1, 'x', 1), (2, '1', 1)`), COMPONENTS)).toMatchObject({
    rows: ['1', '2', 'x'].map((id) => [id, '1']),
    warnings: [expect.stringContaining('read as text')],
  });
});

test('matches ids to results across the row groups of a large table', async () => {
  const pairs = `SELECT 'v' || i AS src, 'w' || i AS dst FROM range(140000) AS t(i) ORDER BY hash(i)`;
  const { rows } = await analyse(pairs, COMPONENTS);
  expect(rows).toHaveLength(280_000);
  expect(rows.find(([id, component]) => component !== `v${id.slice(1)}`)).toBeUndefined();
  expect(rows.find(([id], i) => i > 0 && id <= rows[i - 1][0])).toBeUndefined();
});

const WEIGHTED = { type: 'PageRank', weightCol: 'w' };

test.each([
  ['(NULL, 3, 1)', 'Column "src" is null'],
  ['(3, NULL, 1)', 'Column "dst" is null'],
  ['(1, 3, NULL)', 'Column "w" is null'],
  ['(1, 3, -1)', 'Column "w" is -1'],
  ["(1, 3, 'NaN'::DOUBLE)", 'Column "w" is NaN'],
  ["(1, 3, 'Infinity'::DOUBLE)", 'Column "w" is Infinity'],
])('refuses the edge %s by its row, or skips it and keeps its vertices', async (edge, problem) => {
  const edges = values(`(1, 2, 1), (2, 1, 1), ${edge}`);
  await expect(analyse(edges, WEIGHTED)).rejects.toThrow(`Row 3: ${problem}`);
  const { rows, ...rest } = await analyse(edges, WEIGHTED, { onError: 'skip' });
  expect(rest).toMatchObject({ edgeCount: 2, warnings: [expect.stringContaining('1 row')] });
  // Vertex 3 gets a third of all that is reset: r = (0.15 + 0.85 r) / 3.
  expect(rows[2]).toEqual([3, expect.closeTo(0.15 / 2.15, 8)]);
});

test.each(['PageRank', 'LabelPropagation', 'StronglyConnectedComponents', 'TriangleCount'])(
  '%s gives no rows for no edges',
  async (type) => {
    const none = `${values('(1, 2, 1)')} WHERE false`;
    expect(await analyse(none, { type })).toMatchObject({ rows: [], warnings: [] });
  },
);

test.each(['PageRank', 'LabelPropagation'])('%s warns when maxIter cuts it short', async (type) => {
  const { edges } = GRAPH_CASES.find(({ name }) => name === 'labels: five communities');
  const sql = values(edges.map((edge) => `(${edge})`).join());
  expect((await analyse(sql, { type })).warnings).toEqual([]);
  expect((await analyse(sql, { type, maxIter: 1 })).warnings).toEqual([
    expect.stringContaining('stopped at maxIter, 1'),
  ]);
});
