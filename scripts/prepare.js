// Installs and builds whatever a checkout lacks. Plain JavaScript, as it runs before any install.
// npm's `prepare` passes --no-addon: a package holds no binary, and compiles it on its first start.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const INSTALL_STAMP = 'node_modules/.pipefit-stamp';
const DASHBOARD = 'services/dashboard';
const SOURCE_FOLDERS = ['engine', 'services', 'migrations', 'client'];

const { npm_command: npmCommand = '', npm_config_global: npmGlobal, NODE_ENV } = process.env;
/** Whether npm has just filled node_modules. A global install leaves a checkout's own alone. */
const FOLLOWS_INSTALL = ['install', 'ci'].includes(npmCommand) && npmGlobal !== 'true';
const HAS_TOOLS = existsSync(join(ROOT, 'node_modules/.bin/tsc'));

/** @param {string} message */
function announce(message) {
  console.error(message);
}

/**
 * Runs `build` unless `stamp` shows that it last ran on the same `inputs`.
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void} build
 */
function whenStale(stamp, inputs, build) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(input).update(readFileSync(join(ROOT, input)));
  const digest = hash.digest('hex');
  const file = join(ROOT, stamp);
  if (existsSync(file) && readFileSync(file, 'utf8') === digest) return;
  // A build that fails half way must not pass for the one before it.
  rmSync(file, { force: true });
  build();
  writeFileSync(file, digest);
}

/**
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`\`${[command, ...args].join(' ')}\` failed.`);
}

/**
 * The files of `folder` that a build reads.
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(tsx?|css|html|svg|py)$/.test(file) && !file.endsWith('.test.ts'))
    .map((file) => join(folder, file))
    .sort();
}

function install() {
  if (FOLLOWS_INSTALL && HAS_TOOLS) return;
  announce('Installing dependencies…');
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  // The npm that runs this script hands its own flags down through the environment.
  const here = ['--no-global', '--no-dry-run', `--prefix=${ROOT}`];
  run('npm', ['install', '--no-save', '--include=dev', '--ignore-scripts', ...here, ...quiet]);
}

function compile() {
  announce('Compiling TypeScript…');
  for (const folder of SOURCE_FOLDERS) {
    rmSync(join(ROOT, 'dist', folder), { recursive: true, force: true });
  }
  run('node_modules/.bin/tsc', ['--project', 'tsconfig.build.json']);
  for (const file of sourcesIn('services').filter((name) => name.endsWith('.py'))) {
    cpSync(join(ROOT, file), join(ROOT, 'dist', file));
  }
}

function bundleDashboard() {
  announce('Building the dashboard…');
  run('node_modules/.bin/vite', ['build', DASHBOARD, '--logLevel', 'warn']);
}

// npm sets NODE_ENV for `--omit=dev`, which asks for an install without the build's tools.
if (FOLLOWS_INSTALL && !HAS_TOOLS && NODE_ENV === 'production') process.exit(0);

try {
  // npm prepares a git dependency with an inner install. That one inherits --global, and so links
  // the global folder to a temporary clone.
  if (npmGlobal === 'true' && process.env._PACOTE_NO_PREPARE_) {
    throw new Error(
      'npm cannot install this globally from git. Install the tarball of `npm pack`.',
    );
  }
  if (!HAS_TOOLS) rmSync(join(ROOT, INSTALL_STAMP), { force: true });
  whenStale(INSTALL_STAMP, ['package-lock.json'], install);
  const settings = ['package-lock.json', 'tsconfig.json', 'tsconfig.build.json'];
  const server = SOURCE_FOLDERS.flatMap(sourcesIn).filter((file) => !file.startsWith(DASHBOARD));
  whenStale('dist/.stamp', [...settings, ...server], compile);
  // The generated types change with the API, and leave no trace in the bundle.
  const browser = [DASHBOARD, 'client']
    .flatMap(sourcesIn)
    .filter((file) => !file.endsWith('.generated.ts'));
  whenStale('dist/dashboard/.stamp', [...settings, ...browser], bundleDashboard);
  if (!process.argv.includes('--no-addon')) {
    const compiler = new URL('../dist/engine/native/compile.js', import.meta.url);
    (await import(compiler.href)).ensureAddon(announce);
  }
} catch (error) {
  announce(`pipefit: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
