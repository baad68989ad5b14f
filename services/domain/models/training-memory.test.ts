import { expect, test } from 'vitest';
import type { ColumnProfile } from '../datasets/profile.ts';
import { type ProfiledDataset, requireMemory, trainingBytes } from './training-memory.ts';

const MB = 2 ** 20;
const ROWS = 2 ** 20;

/** `zeros` of the values are 0, and the others 1. */
function numbers(count: number, zeros = 0): ColumnProfile[] {
  const histogram = { edges: [0, 1, 2], counts: [zeros, ROWS - zeros] };
  return Array.from(
    { length: count },
    (_, i) => ({ name: `x${i}`, type: 'double', histogram }) as ColumnProfile,
  );
}

function dataset(columns: ColumnProfile[], fileBytes = 10 * MB): ProfiledDataset {
  return { name: 'rows', version: 1, rowCount: ROWS, columns, parquet: { size: fileBytes } };
}

test('dense columns take two and a half times their matrix, and unread ones nothing', () => {
  const columns = numbers(40);
  expect(trainingBytes(dataset(columns), columns.slice(0, 10))).toBe(2.5 * 80 * MB);
});

test('columns of mostly zeros are held once, and assembled sparsely', () => {
  const columns = numbers(64, ROWS - ROWS / 64);
  expect(trainingBytes(dataset(columns), columns)).toBe((512 + 1.5 * 12) * MB);
});

test('a wide sparse vector is not counted as a dense one', () => {
  const columns = [{ name: 'terms', type: 'vector', size: 2 ** 18 } as ColumnProfile];
  expect(trainingBytes(dataset(columns, 40 * MB), columns)).toBe(100 * MB);
});

test('a refusal has the estimate, the limit and the way out', () => {
  const columns = numbers(100);
  const within = (limitMb: number, isSet: boolean) => (): void =>
    requireMemory(dataset(columns), columns, { bytes: limitMb * MB, isSet });
  expect(within(2000, true)).not.toThrow();
  expect(within(1999, true)).toThrow(
    /rows@1 would take about 2,200 MB.*PIPEFIT_JOB_MEMORY_MB allows 1,999 MB.*"backend": "spark"/,
  );
  expect(within(1024, false)).toThrow("the worker's machine has 1,024 MB");
});
