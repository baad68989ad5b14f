import { hash, timingSafeEqual } from 'node:crypto';
import type { Scope } from './scopes.ts';

/** A key is 256 random bits, so a fast hash is as safe as a slow one. */
export function hashKey(key: string): string {
  return hash('sha256', key);
}

export interface StoredKey {
  readonly sha256: string;
  readonly scope: Scope;
}

/** The scope of a key, or undefined if it is not valid. */
export type ScopeOf = (key: string) => Scope | undefined;

/** Reused, as a new buffer would cost as much as the hash. */
const presented = Buffer.alloc(32);

/**
 * Compares digests in constant time. The first bytes of a digest pick the stored keys to compare it
 * with, which tells nothing of a random key. A person chose the admin key, so it is always compared.
 */
export function matchKeys(adminKey: string | undefined, stored: readonly StoredKey[]): ScopeOf {
  const admin = adminKey && Buffer.from(hashKey(adminKey), 'hex');
  const byStart = new Map<number, { digest: Buffer; scope: Scope }[]>();
  for (const { sha256, scope } of stored) {
    const digest = Buffer.from(sha256, 'hex');
    const start = digest.readUInt16BE();
    byStart.set(start, [...(byStart.get(start) ?? []), { digest, scope }]);
  }
  return (key) => {
    presented.write(hash('sha256', key, 'binary'), 'binary');
    if (admin && timingSafeEqual(presented, admin)) return 'admin';
    const candidates = byStart.get(presented.readUInt16BE());
    return candidates?.find(({ digest }) => timingSafeEqual(presented, digest))?.scope;
  };
}
