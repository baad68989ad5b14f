import {
  BOOLEAN,
  BYTE,
  type Cell,
  converted,
  DOUBLES,
  INT,
  INTS,
  nullable,
  structOf,
} from './cells.ts';
import { type Budget, fault } from './faults.ts';

/* Spark's vectors and matrices. Either may be stored sparse, and both are held dense. */

const DENSE = 1;

/** Its values go row by row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

const storedVector = structOf({
  type: BYTE,
  size: nullable(INT),
  indices: nullable(INTS),
  values: DOUBLES,
});

/** Unless `isTransposed`, the values go column by column. */
const storedMatrix = structOf({
  type: BYTE,
  numRows: INT,
  numCols: INT,
  colPtrs: nullable(INTS),
  rowIndices: nullable(INTS),
  values: DOUBLES,
  isTransposed: BOOLEAN,
});

type Stored<C> = C extends Cell<infer T> ? T : never;

function vectorFrom(stored: Stored<typeof storedVector>, budget: Budget): Float64Array {
  const { type, size, indices, values } = stored;
  if (type === DENSE) return values;
  if (size === null || !indices) throw fault('A sparse vector has no size or no indices.');
  budget.spendValues(size);
  return scatter(indices, values, new Float64Array(size));
}

function scatter(indices: Int32Array, values: Float64Array, target: Float64Array): Float64Array {
  if (indices.length !== values.length) throw fault('Each sparse value needs one index.');
  for (const [k, index] of indices.entries()) {
    if (index < 0 || index >= target.length) throw fault(`The index ${index} is out of range.`);
    target[index] = values[k];
  }
  return target;
}

function matrixFrom(stored: Stored<typeof storedMatrix>, budget: Budget): Matrix {
  const { type, numRows, numCols, colPtrs, rowIndices, isTransposed } = stored;
  const [rows, columns] = isTransposed ? [numRows, numCols] : [numCols, numRows];
  for (const count of [rows, columns, rows * columns]) budget.spendValues(count);
  const values = type === DENSE ? stored.values : new Float64Array(rows * columns);
  if (values.length !== rows * columns) throw fault('A matrix has the wrong number of values.');
  if (type !== DENSE) {
    const ascends = colPtrs?.every((end, i) => end >= (colPtrs[i - 1] ?? 0));
    if (!rowIndices || !ascends || colPtrs?.[rows] !== stored.values.length) {
      throw fault('The pointers of a sparse matrix do not match its values.');
    }
    for (let i = 0; i < rows; i++) {
      const range = [colPtrs[i], colPtrs[i + 1]];
      const line = values.subarray(i * columns, (i + 1) * columns);
      scatter(rowIndices.subarray(...range), stored.values.subarray(...range), line);
    }
  }
  return isTransposed ? { rows, columns, values } : transposed({ rows, columns, values });
}

export function transposed({ rows, columns, values }: Matrix): Matrix {
  const turned = values.map((_, k) => values[(k % rows) * columns + Math.floor(k / rows)]);
  return { rows: columns, columns: rows, values: turned };
}

export function matrixOf(values: Float64Array, rows: number): Matrix {
  return { rows, columns: values.length && values.length / rows, values };
}

/** The matrix whose rows these are. */
export function stacked(lines: readonly Float64Array[]): Matrix {
  const columns = lines[0]?.length ?? 0;
  if (lines.some(({ length }) => length !== columns)) throw fault('Its vectors differ in size.');
  const values = new Float64Array(lines.length * columns);
  for (const [i, line] of lines.entries()) values.set(line, i * columns);
  return { rows: lines.length, columns, values };
}

function typed<T>(cell: Cell<T>, name: string): Cell<T> {
  const classes = { class: `org.apache.spark.${name}`, pyClass: `pyspark.${name}` };
  return { ...cell, type: { type: 'udt', ...classes, sqlType: cell.type } };
}

const vector = converted(storedVector, vectorFrom, (values) => ({
  type: DENSE,
  size: null,
  indices: null,
  values,
}));

const matrix = converted(storedMatrix, matrixFrom, ({ rows, columns, values }) => ({
  type: DENSE,
  numRows: rows,
  numCols: columns,
  colPtrs: null,
  rowIndices: null,
  values,
  isTransposed: true,
}));

export const VECTOR = typed(vector, 'ml.linalg.VectorUDT');
export const MATRIX = typed(matrix, 'ml.linalg.MatrixUDT');

/** The same under the names of Spark's older library, in which some models still save. */
export const OLD_VECTOR = typed(vector, 'mllib.linalg.VectorUDT');
export const OLD_MATRIX = typed(matrix, 'mllib.linalg.MatrixUDT');
