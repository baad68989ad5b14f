import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { table } from '../../../tests/conformance/tables.ts';
import { pathIn, savedFit, withMetadata } from '../../../tests/spark/saved/edits.ts';
import {
  BOOLEAN,
  BYTE,
  DOUBLE,
  DOUBLES,
  INT,
  INTS,
  LONG,
  listOf,
  mapOf,
  nullable,
  STRING,
  structOf,
} from './cells.ts';
import { Budget } from './faults.ts';
import { MATRIX, VECTOR } from './linalg.ts';
import { parquetRows } from './parquet/read.ts';
import { parquetFile } from './parquet/write.ts';
import { readSparkModel } from './read.ts';
import { NODE } from './tree-nodes.ts';

function tableFile(shape, rows) {
  const { type, write } = structOf(shape);
  return parquetFile(type, rows.map(write));
}

function tableRows(shape, bytes) {
  const budget = new Budget();
  return Array.from(parquetRows(bytes, budget), (row) => structOf(shape).read(row, budget));
}

test('nested values of any kind come back from Parquet as they went in', () => {
  const inner = structOf({ on: BOOLEAN, counts: mapOf(DOUBLE, INT) });
  const shape = { words: listOf(listOf(nullable(STRING))), inner: nullable(inner), x: DOUBLE };
  const counts = fc.array(fc.tuple(fc.double(), fc.integer())).map((entries) => new Map(entries));
  const row = fc.record({
    words: fc.array(fc.array(fc.option(fc.string({ unit: 'grapheme' })))),
    inner: fc.option(fc.record({ on: fc.boolean(), counts })),
    x: fc.double(),
  });
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      expect(tableRows(shape, tableFile(shape, rows))).toEqual(rows);
    }),
    { numRuns: 40 },
  );
});

describe('sparse values', () => {
  const vector = structOf({ type: BYTE, size: INT, indices: INTS, values: DOUBLES });
  const read = (size, indices) =>
    tableRows(
      { v: VECTOR },
      tableFile({ v: vector }, [{ v: { type: 0, size, indices, values: [5] } }]),
    );

  test('a vector is spread out, within its size and the budget', () => {
    expect([...read(3, [1])[0].v]).toEqual([0, 5, 0]);
    expect(() => read(3, [3])).toThrow('v: The index 3 is out of range.');
    expect(() => read(2 ** 31 - 1, [0])).toThrow('decodes to over 1024 MB');
  });

  test.each([
    [false, [0, 1, 1, 3], [1, 0, 1], [0, 0, 8, 7, 0, 9]],
    [true, [0, 1, 3], [1, 0, 2], [0, 7, 0, 8, 0, 9]],
  ])('a matrix with isTransposed %s', (isTransposed, colPtrs, rowIndices, expected) => {
    const m = structOf({
      type: BYTE,
      numRows: INT,
      numCols: INT,
      colPtrs: INTS,
      rowIndices: INTS,
      values: DOUBLES,
      isTransposed: BOOLEAN,
    });
    const stored = {
      type: 0,
      numRows: 2,
      numCols: 3,
      colPtrs,
      rowIndices,
      values: [7, 8, 9],
      isTransposed,
    };
    expect([...tableRows({ m: MATRIX }, tableFile({ m }, [{ m: stored }]))[0].m.values]).toEqual(
      expected,
    );
  });
});

test.each([0.5, -1e308, Number.NaN])('%d is refused where a long must be written', (x) => {
  expect(() => tableFile({ x: LONG }, [{ x }])).toThrow("where Spark's format needs a long");
});

test('a run that claims two billion values is refused before it is read', () => {
  const shape = { x: nullable(LONG) };
  const file = Buffer.from(
    tableFile(
      shape,
      Array.from({ length: 100 }, () => ({ x: 0x0101010101 })),
    ),
  );
  // The levels are one run of 100 ones. Its header grows over the first value.
  const levels = file.indexOf(Buffer.of(0xc8, 0x01, 0x01), file.indexOf(Buffer.of(0, 0), 4));
  file.set([0xfe, 0xff, 0x7f], levels);
  expect(() => tableRows(shape, file)).toThrow('A run of values is longer than its page.');
});

describe('a tree', () => {
  const rows = table({ features: 1, label: 'double' }, [
    [[0], 0],
    [[1], 1],
  ]);
  const files = savedFit(rows, { type: 'DecisionTreeClassifier' });
  const path = pathIn(files, /parquet$/);
  const [root, ...leaves] = tableRows(NODE, files.get(path));
  const split = (change) => ({ split: { ...root.split, ...change } });

  test.each([
    [{ leftChild: 0 }, 'Node 0 of a tree is missing, or is reached twice'],
    [{ rightChild: 1 }, 'Node 1 of a tree is missing, or is reached twice'],
    [{ rightChild: 9 }, 'Node 9 of a tree is missing'],
    [{ leftChild: -1 }, 'no path leads to'],
    [{ impurityStats: [1] }, 'needs 2 stats'],
    [split({ featureIndex: 1 }), 'a feature that does not exist'],
    [split({ numCategories: 2, leftCategoriesOrThreshold: [2] }), 'the category 2'],
    [split({ numCategories: 2 ** 31 - 1 }), 'decodes to over'],
  ])('whose root has %j is refused', (change, words) => {
    const edited = new Map(files).set(path, tableFile(NODE, [{ ...root, ...change }, ...leaves]));
    expect(() => readSparkModel(edited)).toThrow(words);
  });

  test('cannot claim more features than a row may hold', () => {
    const edited = withMetadata(files, 'DecisionTree', (json) =>
      Object.assign(json, { numFeatures: 2 ** 30 }),
    );
    expect(() => readSparkModel(edited)).toThrow('A vector input has from 1 to');
  });
});
