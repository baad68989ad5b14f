import { createHash, timingSafeEqual } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { hashKey, matchKeys } from './hash.ts';

vi.mock('node:crypto', async (original) => {
  const crypto = await original<typeof import('node:crypto')>();
  return { ...crypto, timingSafeEqual: vi.fn(crypto.timingSafeEqual) };
});

const sha256 = (key) => createHash('sha256').update(key).digest('hex');

test("the stored hash is SHA-256, by the standard's own example", () => {
  expect(hashKey('abc')).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
});

test('each key gets its own scope, among so many that digests start alike', () => {
  const keys = Array.from({ length: 2000 }, (_, i) => `key-${i}`);
  const stored = keys.map((key, i) => ({ sha256: sha256(key), scope: i % 2 ? 'read' : 'write' }));
  expect(new Set(stored.map((key) => key.sha256.slice(0, 4))).size).toBeLessThan(keys.length);
  const scopeOf = matchKeys('chosen', stored);
  expect(keys.map(scopeOf)).toEqual(stored.map(({ scope }) => scope));
  expect(scopeOf('chosen')).toBe('admin');
  const wrong = ['', 'chose', 'Chosen', stored[0].sha256, ...keys.map((key) => `${key}!`)];
  expect(wrong.filter(scopeOf)).toEqual([]);
});

test('no key passes but by a comparison in constant time', () => {
  const scopeOf = matchKeys('chosen', [{ sha256: sha256('issued'), scope: 'read' }]);
  vi.mocked(timingSafeEqual).withImplementation(
    () => false,
    () => expect(['chosen', 'issued'].map(scopeOf)).toEqual([undefined, undefined]),
  );
});
