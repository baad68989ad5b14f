import { expect, test } from 'vitest';
import { read } from '../support/reading.ts';
import { textsLike } from './damage.ts';
import { fuzz } from './fuzz.ts';

const FILES = [
  '+1 1:0.5  3:-2e1 # seven\r\n\r\n-1\r\n',
  '2.5\t5:0 2147483647:1e-320\n0 1:.5 2:5. 10:-Infinity',
  '# a heading\nNaN 7:NaN 08:+1E+3\r1 2:1.7976931348623157e308\n',
];

/** What a file that was accepted must hold, by the plainest reading of it. */
function rowsOf(text) {
  const lines = text.split(/[\r\n]/).flatMap((line) => line.split('#')[0].trim() || []);
  return lines.map((line) => {
    const [label, ...entries] = line.split(/\s+/).map((word) => word.split(':').map(Number));
    return {
      label: label[0],
      indices: entries.map(([index]) => index - 1),
      values: entries.map(([, value]) => value),
    };
  });
}

test('a libsvm file is read to the last value, or refused', () =>
  fuzz(textsLike(FILES, /\d+|[A-Za-z]+|./gs), 120, async (text) => {
    const { label, features } = (await read(text, { format: 'libsvm' })).columns;
    const rows = features.map(({ indices, values }, i) => ({ label: label[i], indices, values }));
    expect(rows).toEqual(rowsOf(text));
  }));
