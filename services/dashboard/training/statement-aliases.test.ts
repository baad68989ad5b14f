import { expect, test } from 'vitest';
import { aliasesIn } from './statement-aliases.ts';

test("finds a statement's aliases, and neither types nor the table's", () => {
  const statement = 'SELECT *, cast(a AS int) AS größe, 1 as `b, c`\nFROM __THIS__ AS t';
  expect(aliasesIn(statement)).toEqual(['größe', 'b, c']);
});
