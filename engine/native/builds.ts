import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/* Where a compiled addon is kept, and whether it was made from today's sources. */

export const SOURCE_FOLDER = join(
  dirname(createRequire(import.meta.url).resolve('pipefit/package.json')),
  'engine/native',
);

export interface Build {
  /** Where node-gyp runs. */
  readonly folder: string;
  readonly addon: string;
  /** Holds the sources' digest once the build has succeeded. */
  readonly stamp: string;
}

function buildIn(folder: string): Build {
  return {
    folder,
    addon: join(folder, 'build/Release/pipefit.node'),
    stamp: join(folder, 'build/sources.sha256'),
  };
}

export const PACKAGE_BUILD: Build = buildIn(SOURCE_FOLDER);

/** For a user who cannot write to the package, as after a global install by root. */
export function userBuild(digest: string): Build {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return buildIn(join(cache, 'pipefit', digest.slice(0, 16)));
}

/** The files that a build reads, relative to `SOURCE_FOLDER`. */
export function sourceFiles(): string[] {
  const kernels = readdirSync(join(SOURCE_FOLDER, 'kernels'), {
    recursive: true,
    encoding: 'utf8',
  });
  return [...readdirSync(SOURCE_FOLDER), ...kernels.map((file) => join('kernels', file))]
    .filter((file) => /\.(cc|h|gyp)$/.test(file))
    .sort();
}

export function digestSources(): string {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of sourceFiles()) {
    hash.update(file).update(readFileSync(join(SOURCE_FOLDER, file)));
  }
  return hash.digest('hex');
}

export function readStamp({ stamp }: Build): string | undefined {
  return existsSync(stamp) ? readFileSync(stamp, 'utf8') : undefined;
}

/** A finished build of the sources that have this digest. */
export function findBuild(digest: string): Build | undefined {
  const isFinished = (build: Build): boolean =>
    existsSync(build.addon) && readStamp(build) === digest;
  if (isFinished(PACKAGE_BUILD)) return PACKAGE_BUILD;
  return [userBuild(digest)].find(isFinished);
}
