import type { IncomingHttpHeaders } from 'node:http';
import { Problem } from '../../domain/problems.ts';
import type { Limit } from '../../platform/limits.ts';
import type { Settings } from '../../platform/settings.ts';
import type { Api } from '../api.ts';

/** Counts a request that has passed the guard, or says why not. A refused one is not counted. */
export type Meter = (headers: IncomingHttpHeaders) => Problem | undefined;

const MINUTE_MS = 60_000;

/** A key's minute starts with its first request after the last one ended. */
export function rateMeter(
  { adminKey, limits }: Pick<Settings, 'adminKey' | 'limits'>,
  now = (): number => performance.now(),
): Meter {
  const { most } = limits.requestRate;
  // Only keys that the guard knows get here, so no caller can make this grow.
  const minutes = new Map<string, { readonly endsAt: number; count: number }>();
  return ({ authorization = '' }) => {
    // With keys off, the header is not checked, and all callers count as one.
    const key = adminKey ? authorization.slice(authorization.lastIndexOf(' ') + 1) : '';
    const time = now();
    const minute = minutes.get(key);
    if (!minute || time >= minute.endsAt) minutes.set(key, { endsAt: time + MINUTE_MS, count: 1 });
    else if (minute.count < most) minute.count++;
    else return tooFast(limits.requestRate, Math.ceil((minute.endsAt - time) / 1000));
    return undefined;
  };
}

function tooFast({ wording }: Limit, seconds: number): Problem {
  const detail = `This minute's requests have reached ${wording}. Try again in ${seconds} s.`;
  return Problem.tryAgain('rate-limited', detail, seconds);
}

/** To be added after the guard. Routes that need no key are not counted. */
export function meterRoutes(api: Api, meter: Meter): void {
  api.addHook('onRequest', (request, _, done) => {
    done(request.routeOptions.config.scope === 'public' ? undefined : meter(request.headers));
  });
}
