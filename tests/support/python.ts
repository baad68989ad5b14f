import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { removeFolder, temporaryFolder } from './command.ts';

/**
 * The path of a command from tests/requirements.txt. Installs them into .venv when they are missing,
 * unless PIPEFIT_TEST_VENV names an environment that has them.
 */
export function pythonTool(command: string): string {
  const venv =
    process.env.PIPEFIT_TEST_VENV ??
    installedVenv(
      new URL('../requirements.txt', import.meta.url),
      new URL('../../.venv', import.meta.url),
    );
  return join(venv, 'bin', command);
}

/** A Python with Spark 3.5: that of PIPEFIT_TEST_SPARK3_VENV, or else of .venv/spark3. */
export function spark3Python(): string {
  const venv =
    process.env.PIPEFIT_TEST_SPARK3_VENV ??
    installedVenv(
      new URL('../requirements-spark3.txt', import.meta.url),
      new URL('../../.venv/spark3', import.meta.url),
    );
  return join(venv, 'bin/python');
}

/** The path of the virtual environment at `folder`, once it has all the `requirements`. */
export function installedVenv(requirements: URL, folder: URL): string {
  const venv = fileURLToPath(folder);
  const stamp = join(venv, 'requirements.txt');
  const wanted = readFileSync(requirements, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return venv;
  execFileSync('python3', ['-m', 'venv', venv], { stdio: 'inherit' });
  execFileSync(join(venv, 'bin/pip'), ['install', '-qr', fileURLToPath(requirements)], {
    stdio: 'inherit',
  });
  writeFileSync(stamp, wanted);
  return venv;
}

/** The folder of the package `pipefit_spark`, which builds Spark's stages from specs. */
const SPARK_DRIVER = fileURLToPath(new URL('../../services/worker/spark', import.meta.url));

/** Runs `python SCRIPT REQUEST_FILE REPLY_FILE` in a temporary folder. Both files hold JSON. */
export async function askPython<Reply>(
  python: string,
  script: URL,
  request: string,
  environment: NodeJS.ProcessEnv = {},
): Promise<Reply> {
  const cwd = temporaryFolder();
  const forSpark = { SPARK_LOCAL_IP: '127.0.0.1', PYSPARK_PYTHON: python, TZ: 'UTC' };
  const PYTHONPATH = [SPARK_DRIVER, environment.PYTHONPATH ?? []].flat().join(delimiter);
  const env = { ...process.env, ...forSpark, ...environment, PYTHONPATH };
  try {
    writeFileSync(join(cwd, 'request.json'), request);
    const command = [fileURLToPath(script), 'request.json', 'reply.json'];
    const child = spawn(python, command, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
    const complaints = child.stderr.toArray();
    const [status] = await once(child, 'close');
    if (status !== 0) throw new Error(`${command[0]} failed:\n${(await complaints).join('')}`);
    return JSON.parse(readFileSync(join(cwd, 'reply.json'), 'utf8'));
  } finally {
    removeFolder(cwd);
  }
}
