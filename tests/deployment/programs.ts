import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** This machine's copy of a program: in PIPEFIT_TEST_PROGRAMS, or else on the PATH. */
export function findProgram(name: string): string {
  const folders = [process.env.PIPEFIT_TEST_PROGRAMS ?? [], process.env.PATH ?? []].flat();
  const found = folders
    .flatMap((list) => list.split(delimiter))
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
  if (found) return found;
  throw new Error(`The replay needs ${name}. docs/operations/containers.md says how to get it.`);
}

/** Throws unless the program has the version that an image's tag starts with. */
export function requireVersion(image: string, program: string, argument = '--version'): void {
  const wanted = /:([\d.]+)/.exec(image)?.[1];
  const said = execFileSync(findProgram(program), [argument], { encoding: 'utf8', stdio: 'pipe' });
  if (`${/\d+\.[\d.]+/.exec(said)?.[0]}.`.startsWith(`${wanted}.`)) return;
  throw new Error(`${findProgram(program)} cannot stand in for ${image}: it is ${said.trim()}`);
}

export const BIN = '/usr/local/bin';

/** Puts these programs on the PATH of the image whose files are in `root`. */
export function provide(root: string, names: readonly string[]): void {
  mkdirSync(join(root, BIN), { recursive: true });
  for (const name of names) symlinkSync(findProgram(name), join(root, BIN, name));
}
