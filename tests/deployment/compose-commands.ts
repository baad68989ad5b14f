import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Stack } from './stack.ts';

const UP_OR_STOP = /^docker compose (up --wait|stop)((?: \w+)*)$/;
const EXEC_OR_RUN =
  /^docker compose (?:exec -T|run --rm -T --entrypoint (?<entrypoint>\w+)) (?<service>\w+) (?<words>.*?)(?: < (?<from>\S+))?(?: > (?<to>\S+))?$/;

/** Follows a script of the docs in `folder`, with the stack in Docker's place. Returns what it said. */
export async function followScript(script: string, stack: Stack, folder: string): Promise<string> {
  let said = '';
  for (const line of script.trim().split('\n')) {
    if (line.startsWith('docker ')) said += await followCommand(line, stack, folder);
    else execSync(line, { cwd: folder });
  }
  return said;
}

async function followCommand(line: string, stack: Stack, folder: string): Promise<string> {
  const [, verb, listed] = UP_OR_STOP.exec(line) ?? [];
  if (verb) {
    await stack[verb === 'stop' ? 'stop' : 'up'](listed ? listed.trim().split(' ') : undefined);
    return '';
  }
  const { entrypoint, service, words, from, to } = EXEC_OR_RUN.exec(line)?.groups ?? {};
  if (!service) throw new Error(`The replay cannot follow \`${line}\``);
  const container = entrypoint ? await stack.create(service) : stack.containers(service)[0];
  const command = [entrypoint ?? [], words.split(' ')].flat();
  const { stdout, stderr } = await container.exec(
    command,
    from && readFileSync(join(folder, from)),
  );
  if (to) writeFileSync(join(folder, to), stdout);
  return stderr.toString();
}
