import { ensureAddon } from '../../engine/native/compile.ts';
import { createApi } from '../api/app.ts';
import { createHealthApi } from '../api/health/server.ts';
import { isLoopback } from '../api/http/access.ts';
import type { Platform } from '../domain/context.ts';
import { DEMO, DEMO_ROW, loadDemo } from '../domain/demo.ts';
import { createLog } from '../platform/log.ts';
import { sweepUntil } from '../platform/repeat.ts';
import { sweepScratch } from '../platform/scratch.ts';
import type { Settings } from '../platform/settings.ts';
import { startWorker } from '../worker/worker.ts';
import { type Lifetime, say, withLifetime } from './lifetime.ts';
import { listen } from './listen.ts';
import { embedDatabase, openMigrated, openPlatform, requireDatabase } from './platform.ts';

export function start(settings: Settings, demo: boolean): Promise<void> {
  requireKeyOffLoopback(settings);
  ensureAddon(say);
  return withLifetime(async (lifetime) => {
    keepTidy(settings, lifetime);
    const platform = await openPlatform(await embedDatabase(settings, lifetime), lifetime);
    const address = await listen(await createApi(platform), settings, lifetime);
    await takeJobs(platform, lifetime);
    if (demo) await loadDemo(platform, lifetime.stopping);
    announce(address);
    if (demo)
      say(`Try: curl ${address}/v1/models/${DEMO}/predict -d '${JSON.stringify(DEMO_ROW)}'`);
    await lifetime.untilStopped();
  });
}

export function api(settings: Settings): Promise<void> {
  requireKeyOffLoopback(settings);
  const connected = requireDatabase(settings);
  // Its table processes use the kernels.
  ensureAddon(say);
  return withLifetime(async (lifetime) => {
    keepTidy(settings, lifetime);
    const platform = await openPlatform(connected, lifetime);
    announce(await listen(await createApi(platform), settings, lifetime));
    await lifetime.untilStopped();
  });
}

export function worker(settings: Settings, health: boolean): Promise<void> {
  const connected = requireDatabase(settings);
  ensureAddon(say);
  return withLifetime(async (lifetime) => {
    keepTidy(settings, lifetime);
    const platform = await openPlatform(connected, lifetime);
    const address =
      health && (await listen(createHealthApi(platform, lifetime.stopping), settings, lifetime));
    await takeJobs(platform, lifetime);
    say(`pipefit worker is ready${address ? ` at ${address}` : ''}`);
    await lifetime.untilStopped();
  });
}

export function migrate(settings: Settings): Promise<void> {
  return withLifetime(async (lifetime) => {
    await openMigrated(requireDatabase(settings), createLog(settings.logLevel), lifetime);
    say('The database is up to date.');
  });
}

/** Needs no server, and comes first: what a killed process left may be what fills the disk. */
function keepTidy(settings: Settings, { stopping }: Lifetime): void {
  void sweepUntil(stopping, createLog(settings.logLevel), () => sweepScratch(settings));
}

async function takeJobs(platform: Platform, lifetime: Lifetime): Promise<void> {
  lifetime.defer(startWorker(platform));
  await platform.queues.connected();
}

function requireKeyOffLoopback({ host, adminKey }: Settings): void {
  if (adminKey || isLoopback(host)) return;
  throw new Error(
    `To listen on ${host}, set PIPEFIT_ADMIN_KEY. With no key, only loopback is served.`,
  );
}

function announce(address: string): void {
  say(`pipefit is ready at ${address} (API docs: ${address}/docs)`);
}
