import { type Guard, isLoopback, keyGuard, localGuard } from '../api/http/access.ts';
import { createStandaloneApi } from '../api/standalone.ts';
import { matchKeys } from '../domain/keys/hash.ts';
import { loadFromDisk } from '../domain/serving/model-on-disk.ts';
import { createLog, type Logger } from '../platform/log.ts';
import type { Settings } from '../platform/settings.ts';
import { say, withLifetime } from './lifetime.ts';
import { listen } from './listen.ts';

export function serve(settings: Settings, path: string): Promise<void> {
  return withLifetime(async (lifetime) => {
    const log = createLog(settings.logLevel);
    const model = await loadFromDisk(path);
    const api = createStandaloneApi(model, guardFor(settings, log), log, settings);
    const address = await listen(api, settings, lifetime);
    say(`pipefit is ready at ${address} (serving ${model.reference}: POST ${address}/predict)`);
    await lifetime.untilStopped();
  });
}

/** A host such as SageMaker checks callers itself and passes on no key, so it may go without. */
function guardFor({ adminKey, host }: Settings, log: Logger): Guard {
  if (adminKey) return keyGuard(matchKeys(adminKey, []));
  if (isLoopback(host)) return localGuard;
  log.warn({ host }, 'anyone who can reach this port can predict: PIPEFIT_ADMIN_KEY is not set');
  return () => undefined;
}
