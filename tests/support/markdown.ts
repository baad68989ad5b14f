import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import type { Reply } from './http.ts';

export const ROOT = new URL('../../', import.meta.url);

const CODE_BLOCK = /^ *```(\w*)\n(.*?)^ *```$/gms;

function read(page: string | URL): string {
  return readFileSync(new URL(page, ROOT), 'utf8');
}

export function codeBlocks(page: string, language: string): string[] {
  return [...read(page).matchAll(CODE_BLOCK)]
    .filter(([, tag]) => tag === language)
    .map(([, , code]) => code);
}

/** Where a page's links and images lead, as they are written. */
export function linksOf(page: string): string[] {
  const prose = read(page)
    .replace(CODE_BLOCK, '')
    .replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
}

/** The anchors that GitHub gives a page's headings. A repeated one is numbered from 1. */
export function anchorsOf(page: URL): string[] {
  const slugs = [
    ...read(page)
      .replace(CODE_BLOCK, '')
      .matchAll(/^#+ (.+)$/gm),
  ].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const repeats = slugs.slice(0, at).filter((earlier) => earlier === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

/** Runs each paragraph of a page's shell blocks that calls `curl` against `url`, and gives the replies. */
export async function runRequests(
  page: string,
  url: string,
  cwd: string | URL = ROOT,
): Promise<Reply['body'][]> {
  const commands = codeBlocks(page, 'sh').flatMap((block) => block.split('\n\n'));
  const replies = [];
  for (const command of commands.filter((text) => /^curl /m.test(text))) {
    const here = command.replaceAll('localhost:8080', new URL(url).host);
    replies.push(JSON.parse((await promisify(execFile)('sh', ['-ec', here], { cwd })).stdout));
  }
  return replies;
}
