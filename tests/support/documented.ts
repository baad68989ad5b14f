import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Environment } from './command.ts';

const MAIN = fileURLToPath(new URL('../../dist/services/cli/main.js', import.meta.url));

/** The first shell block under a heading of a page in docs/. */
export function documented(page: string, heading: string): string {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const section = text.split(/^#{2,} /m).find((part) => part.startsWith(`${heading}\n`));
  const block = /```sh\n(.*?)```/s.exec(section ?? '');
  if (!block) throw new Error(`docs/${page} has no commands under "${heading}"`);
  return block[1];
}

/** Puts a command in `folder`, where `runScript` finds it ahead of any other. */
export function addCommand(folder: string, name: string, script: string): void {
  mkdirSync(join(folder, 'bin'), { recursive: true });
  writeFileSync(join(folder, 'bin', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

/** Runs a script in `folder`, with `pipefit` at hand. Rejects as soon as a command in it fails. */
export function runScript(
  script: string,
  folder: string,
  { PATH = process.env.PATH ?? '', ...environment }: Environment,
): Promise<{ stdout: string; stderr: string }> {
  addCommand(folder, 'pipefit', `exec '${process.execPath}' '${MAIN}' "$@"`);
  const env = { ...environment, HOME: folder, PATH: join(folder, 'bin') + delimiter + PATH };
  return promisify(execFile)('sh', ['-ec', script], { cwd: folder, env });
}
