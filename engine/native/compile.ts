import { closeSync, cpSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import {
  type Build,
  digestSources,
  findBuild,
  PACKAGE_BUILD,
  readStamp,
  SOURCE_FOLDER,
  sourceFiles,
  userBuild,
} from './builds.ts';
import { lockFile, requireTools, runNodeGyp } from './toolchain.ts';

/** The stamp of a build that is under way, or was cut short. */
const UNFINISHED = 'unfinished';

/**
 * Builds the addon if it is missing or older than its sources, telling `announce` first. Processes
 * that start together share one build. Returns the addon's path.
 */
export function ensureAddon(announce: (message: string) => void): string {
  const digest = digestSources();
  const found = findBuild(digest);
  if (found) return found.addon;
  const { python } = requireTools();
  const { build, lock } = openWritable(digest);
  try {
    lockFile(python, lock, () => announce('Waiting for another process to compile the engine…'));
    if (!findBuild(digest)) {
      announce('Compiling the native engine, which takes a minute or two…');
      compile(build, lock, digest);
    }
    return build.addon;
  } finally {
    closeSync(lock);
  }
}

/** The package's own build where this user can write to it, and otherwise one in their cache. */
function openWritable(digest: string): { build: Build; lock: number } {
  const open = (build: Build): { build: Build; lock: number } => {
    mkdirSync(dirname(build.stamp), { recursive: true });
    return { build, lock: openSync(join(dirname(build.stamp), 'lock'), 'a') };
  };
  try {
    return open(PACKAGE_BUILD);
  } catch {
    const build = userBuild(digest);
    try {
      return open(build);
    } catch (cause) {
      throw new Error(
        `The native engine is not compiled, and neither ${SOURCE_FOLDER} nor ${build.folder} can ` +
          'be written to. Run `pipefit build` as the owner of the first, or set XDG_CACHE_HOME.',
        { cause },
      );
    }
  }
}

function compile(build: Build, lock: number, digest: string): void {
  // make would take a half-written object file for a finished one.
  if (readStamp(build) === UNFINISHED) {
    rmSync(dirname(build.addon), { recursive: true, force: true });
  }
  writeFileSync(build.stamp, UNFINISHED);
  if (build !== PACKAGE_BUILD) copySources(build.folder);
  const { status, log } = runNodeGyp(build.folder, lock);
  if (status === null) throw new Error('Compiling the native engine was interrupted.');
  writeFileSync(build.stamp, status === 0 ? digest : 'failed');
  if (status !== 0) throw new Error(`The native engine did not compile:\n${log}`);
}

function copySources(folder: string): void {
  for (const file of sourceFiles()) cpSync(join(SOURCE_FOLDER, file), join(folder, file));
  const headers = dirname(createRequire(import.meta.url).resolve('node-addon-api'));
  cpSync(headers, join(folder, 'node_modules/node-addon-api'), { recursive: true });
}
