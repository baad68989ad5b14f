const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

const scramble = (word: number): number =>
  Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);

/** MurmurHash3, x86 32-bit variant, of the first `length` bytes, as a signed integer. */
export function murmur3(bytes: Uint8Array, seed: number, length = bytes.length): number {
  const whole = length & ~3;
  let hash = seed | 0;
  for (let i = 0; i < whole; i += 4) {
    const word = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    hash = (Math.imul(rotateLeft(hash ^ scramble(word), 13), 5) + 0xe6546b64) | 0;
  }
  let tail = 0;
  for (let i = length - 1; i >= whole; i--) tail = (tail << 8) | bytes[i];
  hash ^= scramble(tail) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export const TERM_SEED = 42;
const encoder = new TextEncoder();
const scratch = new Uint8Array(1024);

/**
 * The hash that Spark's HashingTF and FeatureHasher give `prefix + text`: of its UTF-8 bytes, with
 * seed 42. Short ASCII is hashed without joining the two.
 */
export function hashTerm(text: string, prefix = ''): number {
  const length = prefix.length + text.length;
  if (3 * length > scratch.length) return murmur3(encoder.encode(prefix + text), TERM_SEED);
  const isAscii = copyAscii(prefix, 0) && copyAscii(text, prefix.length);
  const written = isAscii ? length : encoder.encodeInto(prefix + text, scratch).written;
  return murmur3(scratch, TERM_SEED, written);
}

/** Returns false at the first character that is not ASCII. */
function copyAscii(text: string, offset: number): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0x7f) return false;
    scratch[offset + i] = unit;
  }
  return true;
}

/** The position of a signed hash in a vector of `size` values. */
export function hashPosition(hash: number, size: number): number {
  return ((hash % size) + size) % size;
}
