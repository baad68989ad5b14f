import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../../../tests/support/command.ts';
import { findService } from './connection.ts';
import { datasetNameFor } from './dataset-name.ts';
import { openInput } from './input.ts';
import { detectFormat } from './rows.ts';

describe('the service', () => {
  const admin = { PIPEFIT_ADMIN_KEY: 'admin' };
  const remote = { PIPEFIT_URL: 'https://ml.example', PIPEFIT_KEY: 'mine', ...admin };

  test.each([
    [{}, {}, 'http://127.0.0.1:8080', undefined],
    [
      {},
      { PIPEFIT_URL: '', PIPEFIT_KEY: '', PIPEFIT_PORT: '9000', ...admin },
      'http://127.0.0.1:9000',
      'admin',
    ],
    [{}, { PIPEFIT_HOST: '0.0.0.0', ...admin }, 'http://127.0.0.1:8080', 'admin'],
    [{}, { PIPEFIT_HOST: '::', PIPEFIT_THREADS: 'wrong' }, 'http://[::1]:8080', undefined],
    [{}, remote, 'https://ml.example', 'mine'],
    [{ url: 'other.example:81', key: 'given' }, remote, 'http://other.example:81', 'given'],
    [{ url: 'localhost:9000' }, admin, 'http://localhost:9000', 'admin'],
    [{ url: 'https://ml.example' }, admin, 'https://ml.example', undefined],
    [{ url: 'http://127.0.0.1.example' }, admin, 'http://127.0.0.1.example', undefined],
  ])('with %j and %j is %s, with the key %s', async (flags, environment, url, key) => {
    expect(await findService(flags, environment)).toEqual({ url, key });
  });

  test.each([
    [{ url: '' }, {}, /must be a URL/],
    [{}, { PIPEFIT_PORT: '0' }, /PIPEFIT_URL/],
    [{}, { PIPEFIT_PORT: 'http' }, /PIPEFIT_PORT must be/],
  ])('with %j and %j is unknown', async (flags, environment, message) => {
    await expect(findService(flags, environment)).rejects.toThrow(message);
  });
});

describe("a dataset's name", () => {
  test.each([
    ['data/trips.csv', 'trips'],
    ['Sales 2024 (final).CSV.gz', 'Sales-2024-final'],
    ['_café.v2.snappy.parquet', 'cafe.v2'],
    ['https://files.example/a/taxi%20trips.csv?signature=secret', 'taxi-trips'],
    ['s3://lake/raw/trips/', 'trips'],
    [`${'a'.repeat(70)}.csv`, 'a'.repeat(63)],
  ])('for %s is %s', (source, name) => {
    expect(datasetNameFor([source])).toBe(name);
  });

  test.each([[['-']], [['판매.csv']], [['https://files.example']], [['a.csv', 'b.csv']]])(
    'for %j must be given',
    (sources) => {
      expect(() => datasetNameFor(sources)).toThrow('--name');
    },
  );
});

describe('the format of rows', () => {
  test.each([
    ['a,b\n1,2\n', 'csv'],
    ['[id],{b}\n1,2\n', 'csv'],
    ['{"a": 1}\n', 'json'],
    ['{\n  "a": {\n  },\n  "b": [{},\n{}]\n}\n', 'json'],
    ['\ufeff [\n{"a": 1},\n{"a": 2}]', 'json'],
    ['[]', 'json'],
    ['{"a": 1}\r\n\r\n{"a": 2}', 'jsonl'],
    [Buffer.from('\ufeff{"a": 1}\n{"a": 2}', 'utf16le'), 'jsonl'],
  ])('in %j is %s', async (content, format) => {
    expect(await detectFormat(new File([content], 'stdin'))).toBe(format);
  });

  test('follows the name where one row could be either', async () => {
    expect(await detectFormat(new File(['{"a": 1}\n'], 'rows.jsonl'))).toBe('jsonl');
  });

  test('is never Parquet', async () => {
    await expect(detectFormat(new File(['PAR1\x15\x04'], 'a'))).rejects.toThrow('/v1/scorings');
  });
});

test('a file past 4 GB has its true size', async () => {
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  const path = join(folder, 'sparse.csv');
  writeFileSync(path, '');
  truncateSync(path, 5 * 2 ** 30);
  expect((await openInput(path, new AbortController().signal)).size).toBe(5 * 2 ** 30);
});
