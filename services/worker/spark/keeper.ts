// `keeper.js COMMAND …` runs the command, and ends all that it started once its own parent lets go
// or dies. It leads a process group for that. A job's process cannot do this, as a cancel kills it.
import { spawn } from 'node:child_process';

/** For the JVM to leave the cluster and remove its files. */
const GRACE_MS = 10_000;

const signalAll = (signal: NodeJS.Signals): void => void process.kill(-process.pid, signal);

let isStopping = false;

function stop(): void {
  if (isStopping) return;
  isStopping = true;
  signalAll('SIGTERM');
  setTimeout(signalAll, GRACE_MS, 'SIGKILL');
}

function finish(message: string): void {
  process.stderr.write(`${message}\n`, () => signalAll('SIGKILL'));
}

// The parent may be gone, and its end of the pipe with it.
process.stderr.on('error', () => {});
if (process.connected) {
  process.on('disconnect', stop).on('SIGTERM', stop);
  const [command, ...args] = process.argv.slice(2);
  spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit'] })
    .on('error', ({ code }: NodeJS.ErrnoException) =>
      finish(`ERROR ${command} cannot be run (${code}). Set SPARK_HOME, or put it on the PATH.`),
    )
    .on('exit', (status, signal) =>
      finish(`spark-submit ended with ${signal ?? `status ${status}`}.`),
    );
}
