import { murmur3 } from './murmur3.ts';

/** A 64-bit integer. JSON carries one beyond 2^53 as a string of digits. */
export type Seed = number | bigint | string;

const SEED_HASH = 0x3c074a61;

/** The generator behind Spark's `rand` and `randomSplit`: the same seed gives the same draws. */
export class SparkRandom {
  #high: number;
  #low: number;
  #spare = Number.NaN;

  constructor(seed: Seed) {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(seed));
    this.#low = murmur3(bytes, SEED_HASH);
    this.#high = murmur3(bytes, this.#low);
  }

  /** The low 32 bits, signed, after one xorshift step (left 21, right 35, left 4). */
  #next(): number {
    const high = this.#high ^ ((this.#high << 21) | (this.#low >>> 11));
    const low = this.#low ^ (this.#low << 21) ^ (high >>> 3);
    this.#high = high ^ ((high << 4) | (low >>> 28));
    this.#low = low ^ (low << 4);
    return this.#low;
  }

  /** The low `count` bits of a step, at most 31. */
  bits(count: number): number {
    return this.#next() & (0x7fffffff >>> (31 - count));
  }

  /** A signed 64-bit integer. */
  long(): bigint {
    return BigInt.asIntN(64, (BigInt(this.#next()) << 32n) + BigInt(this.#next()));
  }

  /** Uniform in [0, 1). */
  double(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  /** Standard normal, by the polar method as Java has it, which makes two at a time. */
  gaussian(): number {
    const spare = this.#spare;
    this.#spare = Number.NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.double() - 1;
      const y = 2 * this.double() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spare = y * scale;
      return x * scale;
    }
  }
}

/** The column that Spark's `rand(seed)` gives on one partition. */
export function randomDraws(count: number, seed: Seed): Float64Array {
  const random = new SparkRandom(seed);
  const draws = new Float64Array(count);
  for (let i = 0; i < count; i++) draws[i] = random.double();
  return draws;
}
