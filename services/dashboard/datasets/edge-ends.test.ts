import { expect, test } from 'vitest';
import { edgeEnds } from './edge-ends.ts';

test.each([
  ['DEST_COUNTRY ORIGIN_COUNTRY count', 'ORIGIN_COUNTRY DEST_COUNTRY'],
  ['id total to_id from_id', 'from_id to_id'],
  ['target page', 'page target'],
  ['a b c', 'a b'],
])('among %s, an edge runs %s', (names, ends) => {
  expect(edgeEnds(names.split(' '))).toEqual(ends.split(' '));
});
