import { execFile, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import {
  configAfter,
  isInContext,
  PROJECT,
  readStages,
  type Stage,
  type Step,
} from './dockerfile.ts';
import { type Image, IS_ROOT, mapPaths } from './image.ts';
import { BIN, provide, requireVersion } from './programs.ts';

/** How this machine reaches its npm registry, and a compiler cache if it has one. */
const PASSED_ON =
  /^(npm_config_(registry|cafile)|(https?|no)_proxy|NODE_EXTRA_CA_CERTS|CXX|CCACHE_\w+)$/i;

export interface Build {
  readonly image: Image;
  /** The Dockerfile's instructions that were not run. */
  readonly skipped: readonly string[];
}

/** Runs the Dockerfile, with a folder below `folder` as each stage's file system. */
export async function buildImage(folder: string): Promise<Build> {
  const stages = readStages();
  const rootOf = (name = 'final'): string => join(folder, name);
  const skipped: string[] = [];
  const filter = (path: string): boolean => isInContext(relative(PROJECT, path));
  cpSync(PROJECT, rootOf('context'), { recursive: true, filter });
  for (const stage of stages) {
    const root = rootOf(stage.name);
    requireVersion(stage.base, 'node');
    provide(root, ['node', 'npm', 'sh']);
    skipped.push(`FROM ${stage.base}`);
    for (const [i, step] of stage.steps.entries()) {
      const { workdir, environment } = configAfter(stage.steps.slice(0, i + 1));
      const cwd = join(root, workdir);
      mkdirSync(cwd, { recursive: true });
      if (step.keyword === 'COPY') copy(step, rootOf(step.flags.from ?? 'context'), root, workdir);
      if (step.keyword !== 'RUN') continue;
      if (step.text.startsWith('chown ') && !IS_ROOT) skipped.push(`RUN ${step.text}`);
      else await run(step, root, cwd, { ...buildEnvironment(folder, root), ...environment });
    }
  }
  return { image: imageOf(stages[stages.length - 1], rootOf()), skipped };
}

function copy({ text }: Step, from: string, root: string, workdir: string): void {
  const sources = text.split(' ');
  const target = sources.pop() as string;
  const destination = join(root, resolve(workdir, target));
  for (const source of sources.map((path) => join(from, path))) {
    const goesInside = statSync(source).isFile() && /(^\.|\/)$/.test(target);
    const options = { recursive: true, verbatimSymlinks: true };
    cpSync(source, goesInside ? join(destination, basename(source)) : destination, options);
  }
}

async function run(
  { text }: Step,
  root: string,
  cwd: string,
  env: NodeJS.ProcessEnv,
): Promise<void> {
  const script = mapPaths(text, (path) => join(root, path));
  await promisify(execFile)('sh', ['-c', `umask 022; ${script}`], { cwd, env });
}

/** The stages share a home, so that npm downloads each package once. */
function buildEnvironment(folder: string, root: string): NodeJS.ProcessEnv {
  const home = join(folder, 'home');
  mkdirSync(home, { recursive: true });
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
    npm_config_userconfig: process.env.npm_config_userconfig ?? join(homedir(), '.npmrc'),
    npm_config_cache: join(home, '.npm'),
    npm_config_update_notifier: 'false',
    HOME: home,
    TMPDIR: home,
    // Not this process's PATH, to which npm has added the checkout's own tools.
    PATH: [join(root, BIN), '/usr/bin', '/bin'].join(delimiter),
  };
}

function imageOf({ steps }: Stage, root: string): Image {
  execFileSync('chmod', ['-R', 'a-w', join(root, 'app')]);
  return {
    ...configAfter(steps),
    root,
    prepare: async ({ port }) => ({
      environment: { PIPEFIT_HOST: '127.0.0.1', PIPEFIT_PORT: `${port}` },
    }),
  };
}
