import { expect, test } from 'vitest';
import { quote } from './errors.ts';
import { withoutSecrets } from './secrets.ts';

test.each([
  ['https://ann:secret@host/a.csv', 'https://…@host/a.csv'],
  ['https://ann:se/cr@et@host/a.csv', 'https://…@host/a.csv'],
  ['https://host/a.csv?to=a@b&sig=secret', 'https://host/a.csv?…'],
  ['["s3://a:b@c?d","http://host/a"] or ann@host?', '["s3://…@c?…","http://host/a"] or ann@host?'],
])('%s is shown as %s', (text, shown) => {
  expect(withoutSecrets(text)).toBe(shown);
});

test('a quote that is cut short shows no part of a long password', () => {
  expect(quote(`https://ann:${'secret'.repeat(20)}@host`)).toBe('"https://…@host"');
});
