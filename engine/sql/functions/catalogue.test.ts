import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { markdownTable } from '../../../scripts/docs/markdown.ts';
import { FUNCTIONS, GROUPS } from './catalogue.ts';
import { byName } from './definition.ts';

const groups = Object.entries(GROUPS).map(([heading, group]) => [
  heading,
  [...byName(group).keys()],
]);

test('the manual lists every function, and no other', () => {
  const rows = groups.map(([heading, names]) => [
    heading,
    names.map((name) => `\`${name}\``).join(', '),
  ]);
  const table = markdownTable(['Group', 'Functions'], rows);
  expect(readFileSync('docs/toolkit/sql-transformer.md', 'utf8')).toContain(`${table}\n\n`);
});

test('no two groups define the same name', () => {
  expect(groups.flatMap(([, names]) => names)).toHaveLength(FUNCTIONS.size);
});
