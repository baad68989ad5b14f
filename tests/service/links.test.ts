import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { anchorsOf, linksOf, ROOT } from '../support/markdown.ts';

const docs = readdirSync(new URL('docs', ROOT), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file}`);
const pages = ['README.md', 'examples/README.md', ...docs];

const targetOf = (page, link) => new URL(link, new URL(page, ROOT));

function resolves(target) {
  if (target.protocol !== 'file:') return true;
  if (!existsSync(target)) return false;
  return !target.hash || anchorsOf(target).includes(decodeURIComponent(target.hash.slice(1)));
}

test.each(pages)('the links of %s lead to files and headings that exist', (page) => {
  expect(linksOf(page).filter((link) => !resolves(targetOf(page, link)))).toEqual([]);
});

test('each page of the docs has a link to it', () => {
  const linked = pages.flatMap((page) =>
    linksOf(page)
      .filter((link) => !link.startsWith('#'))
      .map((link) => targetOf(page, link).pathname),
  );
  expect(docs.filter((page) => !linked.includes(new URL(page, ROOT).pathname))).toEqual([]);
});
