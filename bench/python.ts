import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { askPython, installedVenv } from '../tests/support/python.ts';

const here = (path: string): URL => new URL(path, import.meta.url);

/** The path of a command from bench/requirements.txt, which are installed on first use. */
export function peerTool(command: string): string {
  return join(installedVenv(here('requirements.txt'), here('.venv')), 'bin', command);
}

/** Calls a function of a module in peers/, in a process of its own. */
export function callPython<Reply>(module: string, name: string, args: object): Promise<Reply> {
  const request = JSON.stringify({ module, name, args });
  return askPython(peerTool('python'), here('peers/main.py'), request, {
    PYTHONPATH: fileURLToPath(here('../tests/spark')),
    // These two, where set, would keep NumPy off its fastest kernels.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  });
}
