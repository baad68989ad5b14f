import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, refusal } from '../../../../tests/support/reading.ts';

const sparse = (size: number, indices: number[], values: number[]): unknown => ({
  type: 0,
  size,
  indices,
  values,
});

test('gives a label and sparse features as wide as the largest index of any part', async () => {
  expect(
    await read({ a: '# digits\r\n+1 1:0.5  3:-2e1 # seven\r\n\r\n-1\r\n', b: '2.5\t5:0' }),
  ).toEqual({
    types: [
      ['label', 'double'],
      ['features', 'vector(5)'],
    ],
    columns: {
      label: [1, -1, 2.5],
      features: [sparse(5, [0, 2], [0.5, -20]), sparse(5, [], []), sparse(5, [4], [0])],
    },
    warnings: [],
  });
});

test.each([
  ['1 0:1', /index 0.*start at 1/],
  ['1 2:1 2:1', /index 2 after 2/],
  ['1 2:x', /"x" where a number/],
  ['1 2:1e999', /"1e999" where a number/],
  ['1 qid:3 2:1', /"qid:3" where index:value/],
  ['1,2 1:1', /"1,2" where a number/],
  ['1 2147483648:1', /index above/],
])('%s is refused with its line', async (line, message) => {
  const problem = await refusal(`0 1:1\n${line}\n`);
  expect(problem.message).toMatch(message);
  expect(problem.message).toContain('line 2');
});

const number = fc.double().map((x) => x + 0);
const indices = fc.uniqueArray(fc.nat(2 ** 31 - 2)).map((all) => all.sort((a, b) => a - b));
const example = indices.chain((at) =>
  fc.record({
    label: number,
    at: fc.constant(at),
    values: fc.array(number, { minLength: at.length, maxLength: at.length }),
  }),
);
const write = ({ label, at, values }: { label: number; at: number[]; values: number[] }): string =>
  `${[label, ...at.map((index, i) => `${index + 1}:${values[i]}`)].join(' ')}\r\n`;

test('any rows come back exactly', async () => {
  const rows = fc.sample(example, 4000);
  const size = 1 + Math.max(...rows.map(({ at }) => at.at(-1) ?? 0));
  expect((await read(rows.map(write).join(''), { format: 'libsvm' })).columns).toEqual({
    label: rows.map(({ label }) => label),
    features: rows.map(({ at, values }) => sparse(size, at, values)),
  });
});

test('a number may be spelt in any way that Java reads', async () => {
  const { columns } = await read('007 1:00.5 2:-00 3:+.5 4:5. 5:1E+02', { format: 'libsvm' });
  const features = [sparse(5, [0, 1, 2, 3, 4], [0.5, -0, 0.5, 5, 100])];
  expect(columns).toEqual({ label: [7], features });
});
