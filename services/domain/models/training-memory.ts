import type { Field } from '../../../engine/frame/field.ts';
import type { DatasetVersion } from '../datasets/dataset.ts';
import type { ColumnProfile } from '../datasets/profile.ts';
import { fixedReference } from '../names.ts';
import { Problem } from '../problems.ts';

/* What a local training needs at its peak, from the dataset's profile. In doubt it errs low. */

export type ProfiledDataset = Pick<DatasetVersion, 'name' | 'version' | 'rowCount' | 'columns'> & {
  readonly parquet: { readonly size: number };
};

const MB = 2 ** 20;
const PROCESS_BYTES = 200 * MB;
const VALUE_BYTES = 8;
/** Text is held as a code for each row. */
const CODE_BYTES = 4;
/** A sparse value has its index beside it. */
const SPARSE_VALUE_BYTES = 12;
/** Measured: the assembled vectors and the fit's own arrays take this many times the matrix. */
const WORKING_COPIES = 1.5;

/** The bytes that the rows take while a pipeline that reads `inputs` is fitted. */
export function trainingBytes(dataset: ProfiledDataset, inputs: readonly Field[]): number {
  const { rowCount, parquet } = dataset;
  const names = new Set(inputs.map(({ name }) => name));
  const read = dataset.columns.filter(({ name }) => names.has(name));
  const total = (bytes: (column: ColumnProfile) => number): number =>
    read.reduce((sum, column) => sum + bytes(column), 0);
  // No profile says how sparse a vector is, but none takes less in memory than in the file.
  const vectors = Math.min(
    parquet.size,
    total(({ size = 0 }) => rowCount * size * VALUE_BYTES),
  );
  const numbers = total(({ type }) => (isHeldAsNumber(type) ? rowCount * VALUE_BYTES : 0));
  const texts = total(({ type }) => (type === 'string' ? rowCount * CODE_BYTES : 0));
  const assembled = Math.min(numbers, total(surelyNonZero) * SPARSE_VALUE_BYTES);
  return numbers + texts + vectors + WORKING_COPIES * (assembled + vectors);
}

function isHeldAsNumber(type: ColumnProfile['type']): boolean {
  return ['double', 'long', 'boolean', 'date', 'timestamp'].includes(type);
}

/** The values outside of the histogram's bin for 0. */
function surelyNonZero({ histogram }: ColumnProfile): number {
  const { edges = [], counts = [] } = histogram ?? {};
  const holdsZero = (bin: number): boolean => Number(edges[bin]) <= 0 && Number(edges[bin + 1]) > 0;
  return counts.reduce((sum, count, bin) => sum + (holdsZero(bin) ? 0 : count), 0);
}

export interface MemoryLimit {
  readonly bytes: number;
  /** Whether PIPEFIT_JOB_MEMORY_MB set it. If not, it is all that the machine has. */
  readonly isSet: boolean;
}

/** The process's own memory is left out of the test, so that a small limit allows small tables. */
export function requireMemory(
  dataset: ProfiledDataset,
  inputs: readonly Field[],
  limit: MemoryLimit,
): void {
  const bytes = trainingBytes(dataset, inputs);
  if (bytes <= limit.bytes) return;
  const [needed, allowed] = [bytes + PROCESS_BYTES, limit.bytes].map(
    (size) => `${Math.round(size / MB).toLocaleString('en')} MB`,
  );
  const [room, remedy] = limit.isSet
    ? [`PIPEFIT_JOB_MEMORY_MB allows ${allowed}`, 'raise that setting']
    : [`the worker's machine has ${allowed}`, 'use a larger machine'];
  throw Problem.at(
    'too-costly',
    '/dataset',
    `Training on ${fixedReference(dataset)} would take about ${needed} of memory, and ${room}. Use fewer rows or columns, ${remedy}, or train on a cluster with "backend": "spark".`,
  );
}
