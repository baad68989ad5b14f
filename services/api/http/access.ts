import type { IncomingHttpHeaders } from 'node:http';
import { quote } from '../../../engine/validation/errors.ts';
import type { ScopeOf } from '../../domain/keys/hash.ts';
import { covers, type Scope } from '../../domain/keys/scopes.ts';
import { Problem } from '../../domain/problems.ts';
import type { Api } from '../api.ts';

/** Says why a request may not use a route of the given scope, or returns undefined. */
export type Guard = (headers: IncomingHttpHeaders, needed: Scope | 'public') => Problem | undefined;

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** Checks each request before its body is read. An unknown route needs a key of any scope. */
export function guardRoutes(api: Api, guard: Guard): void {
  api.addHook('onRequest', (request, _, done) => {
    done(guard(request.headers, request.routeOptions.config.scope ?? 'predict'));
  });
}

/** Refuses to start with a route that states no scope, unless there is a `fallback` to give it. */
export function requireScopes(api: Api, fallback?: 'public'): void {
  api.addHook('onRoute', (route) => {
    const scope = route.config?.scope ?? fallback;
    if (!scope) throw new Error(`${route.method} ${route.url} does not state its scope`);
    route.config = { ...route.config, scope };
  });
}

export function keyGuard(scopeOf: ScopeOf): Guard {
  return ({ authorization = '' }, needed) => {
    if (needed === 'public') return undefined;
    const key = /^bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!key)
      return new Problem('unauthorized', 'Send a key in the header "Authorization: Bearer KEY".');
    const held = scopeOf(key);
    if (!held)
      return new Problem('unauthorized', 'The key is not known. It may have been revoked.');
    if (covers(held, needed)) return undefined;
    return new Problem(
      'forbidden',
      `This route needs the scope ${needed}, and the key has ${held}.`,
    );
  };
}

/**
 * With no keys, the only callers to keep out are web pages in a local browser: one on another origin
 * shows in `Origin`, and one whose name was pointed at this machine shows in `Host`.
 */
export const localGuard: Guard = ({ host = 'localhost', origin }) => {
  const advice = 'Set PIPEFIT_ADMIN_KEY to serve other hosts and origins.';
  if (!isLoopback(host.replace(/:\d+$/, ''))) {
    return new Problem('forbidden', `The host ${quote(host)} is not this machine. ${advice}`);
  }
  if (origin === undefined || origin.toLowerCase() === `http://${host.toLowerCase()}`)
    return undefined;
  return new Problem('forbidden', `The origin ${quote(origin)} is not this service. ${advice}`);
};
