import { expect, test } from 'vitest';
import { CsvValues } from './csv-values.ts';

function read(delimiter, cells, type = 'double') {
  const values = new CsvValues(delimiter);
  const result = cells.map(values.readerOf({ name: 'x', type }));
  values.requireNoDoubt();
  return result;
}

test.each([
  [',', ['1.234', '007', '1e-3', '.5', '-0.125'], [1.234, 7, 0.001, 0.5, -0.125]],
  [',', ['12,000', '1,234.5', '$3.50'], [12_000, 1234.5, 3.5]],
  [',', ['(7.25)', '7.25-', '−7.25', '１２', '12 000'], [-7.25, -7.25, -7.25, 12, 12_000]],
  [',', ['2,5', '1,234'], [2.5, 1.234]],
  ['\t', ['1.234'], [1.234]],
  [';', ['1,234'], [1.234]],
  [';', ['1.234,5', '12.000'], [1234.5, 12_000]],
  [';', ['1.234', '2.5'], [1.234, 2.5]],
])('between %j, %j are %j', (delimiter, cells, numbers) => {
  expect(read(delimiter, cells).map(Number)).toEqual(numbers);
});

test.each([
  [';', ['12.000', '3'], '"12.000" may have decimals or thousands'],
  [';', ['1,234', '12.000'], '"12.000" may have decimals or thousands'],
  ['\t', ['1,234'], '"1,234" may have decimals or thousands'],
  [';', ['12.000', '2,5'], 'both as "12.000" and "2,5"'],
  [',', ['1,234', '2,5'], 'both as "1,234" and "2,5"'],
])('between %j, %j are refused, not guessed', (delimiter, cells, words) => {
  expect(() => read(delimiter, cells)).toThrow(words);
});

test('a unit is not dropped, and NA is null only outside text', () => {
  expect(read(',', ['5 kg', '1.5M', '50%', 'NA'])).toEqual(['5 kg', '1.5M', '50%', null]);
  expect(read(',', ['NA'], 'string')).toEqual(['NA']);
});

test('accents are composed, as they were in the file that trained the model', () => {
  expect(read(',', ['Zoe\u0301', 'NA'], 'string')).toEqual(['Zo\u00e9', 'NA']);
});

test('a sign or a hanja that NFC would replace stays, as it did in that file', () => {
  const texts = ['10 k\u2126', '\uf90a'];
  expect(read(',', texts, 'string')).toEqual(texts);
});
