import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';

/* The outside programs that compile the addon. */

function firstThatRuns(commands: readonly string[]): string | undefined {
  return commands.find((command) => spawnSync(command, ['--version']).status === 0);
}

/** Names whichever tools are missing, and otherwise returns the command for Python. */
export function requireTools(): { python: string } {
  const { CXX, MAKE, PYTHON } = process.env;
  const python = firstThatRuns(PYTHON ? [PYTHON] : ['python3', 'python']);
  const missing = Object.entries({
    'a C++ compiler': firstThatRuns(CXX ? [CXX.split(' ')[0]] : ['g++', 'c++']),
    make: firstThatRuns([MAKE ?? 'make']),
    'Python 3': python,
  }).flatMap(([tool, command]) => (command ? [] : tool));
  if (python && missing.length === 0) return { python };
  throw new Error(
    `Building the engine needs ${missing.join(' and ')}: install with ` +
      '`apt install g++ make python3` or, on macOS, `xcode-select --install`.',
  );
}

/**
 * Takes flock(2) on an open file, and calls `onWait` first if it is taken. Node has no such call,
 * but the lock belongs to the open file and so outlives Python. It ends when the last process that
 * has the file does, however that ends.
 */
export function lockFile(python: string, file: number, onWait: () => void): void {
  const flock = (mode: string): boolean =>
    spawnSync(python, ['-c', `from fcntl import *; flock(0, ${mode})`], {
      stdio: [file, 'ignore', 'ignore'],
    }).status === 0;
  if (flock('LOCK_EX | LOCK_NB')) return;
  onWait();
  if (!flock('LOCK_EX')) throw new Error('The folder for the native engine cannot be locked.');
}

/** node-gyp shares `lock`, so a build that outlives a killed pipefit still keeps others out. */
export function runNodeGyp(folder: string, lock: number): { status: number | null; log: string } {
  const nodeGyp = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
  // Most Node installs carry their own headers, which saves node-gyp a download.
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/node_api.h'))
    ? [`--nodedir=${prefix}`]
    : [];
  // binding.gyp runs `node`, which a service manager's PATH may lack.
  const PATH = [process.env.PATH ?? [], dirname(process.execPath)].flat().join(delimiter);
  const { status, stderr } = spawnSync(
    process.execPath,
    [nodeGyp, 'configure', 'build', '--jobs=max', '--loglevel=error', ...headers],
    {
      cwd: folder,
      env: { ...process.env, PATH },
      stdio: ['ignore', 'pipe', 'pipe', lock],
      encoding: 'utf8',
      maxBuffer: 64 * 2 ** 20,
    },
  );
  return { status, log: stderr };
}
