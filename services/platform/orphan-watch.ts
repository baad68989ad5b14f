// A thread of a background process, which ends that process once its parent is gone.
import { workerData as parent } from 'node:worker_threads';

setInterval(() => {
  if (process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
}, 250);
