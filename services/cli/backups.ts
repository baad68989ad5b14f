import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { verifyObjects } from '../domain/backups.ts';
import { createLog } from '../platform/log.ts';
import { holdingObjects } from '../platform/objects/hold.ts';
import { openObjectStore } from '../platform/objects/open.ts';
import type { Settings } from '../platform/settings.ts';
import { say, withLifetime } from './lifetime.ts';
import { embedDatabase, openMigrated, requireDatabase, using } from './platform.ts';

export function holdObjects(settings: Settings, [program, ...args]: string[]): Promise<void> {
  return holdingObjects(requireDatabase(settings).databaseUrl, async () => {
    const child = spawn(program, args, { stdio: 'inherit' });
    // The hold must outlast the command, so a signal ends that first.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => child.kill(signal));
    }
    const [status, signal] = await once(child, 'exit').catch((error: NodeJS.ErrnoException) => {
      throw new Error(`Cannot run ${program}: ${error.code}.`);
    });
    if (status !== 0) throw new Error(`${program} ended with ${signal ?? `status ${status}`}.`);
  });
}

export function verify(settings: Settings): Promise<void> {
  return withLifetime(async (lifetime) => {
    const connected = await embedDatabase(settings, lifetime);
    const db = await openMigrated(connected, createLog(settings.logLevel), lifetime);
    const objects = await openObjectStore(settings);
    await using('the object store (PIPEFIT_OBJECT_STORE)', () => objects.check());
    const { versions, faults } = await holdingObjects(connected.databaseUrl, () =>
      verifyObjects({ db, objects }, lifetime.stopping),
    );
    for (const fault of faults) say(fault);
    if (faults.length > 0) throw new Error('The store lacks objects that the database names.');
    say(`Every dataset and model version is whole: ${versions} checked.`);
  });
}
