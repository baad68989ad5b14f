/* The draws that Spark starts a document's inference from, which decide the last digits of its result. */

const STATE_WORDS = 624;

/** MT19937 (Matsumoto and Nishimura), seeded with the high and the low word of a long. */
function mersenneTwister(seed: bigint): () => number {
  const state = new Uint32Array(STATE_WORDS);
  const mixed = (i: number, factor: number): number =>
    Math.imul(state[i - 1] ^ (state[i - 1] >>> 30), factor);
  state[0] = 19650218;
  for (let i = 1; i < STATE_WORDS; i++) state[i] = mixed(i, 1812433253) + i;
  const key = [seed >> 32n, seed].map((word) => Number(BigInt.asUintN(32, word)));
  for (let step = 0; step < 2 * STATE_WORDS - 1; step++) {
    const i = 1 + (step % (STATE_WORDS - 1));
    state[i] =
      step < STATE_WORDS
        ? (state[i] ^ mixed(i, 1664525)) + key[step % 2] + (step % 2)
        : (state[i] ^ mixed(i, 1566083941)) - i;
    state[0] = state[i];
  }
  state[0] = 0x80000000;

  let i = 0;
  return () => {
    const next = (i + 1) % STATE_WORDS;
    const joined = (state[i] & 0x80000000) | (state[next] & 0x7fffffff);
    let word = state[(i + 397) % STATE_WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[i] = word;
    i = next;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  };
}

const SHAPE = 100;

/** Gamma draws with mean 1 and deviation 0.1, by the method of Marsaglia and Tsang. */
export function drawsNearOne(count: number, seed: bigint): Float64Array {
  const word = mersenneTwister(seed);
  const uniform = (): number => ((word() >>> 6) * 2 ** 26 + (word() >>> 6)) / 2 ** 52;
  let spare: number | undefined;
  const normal = (): number => {
    const kept = spare;
    spare = undefined;
    if (kept !== undefined) return kept;
    const angle = 2 * Math.PI * uniform();
    const radius = Math.sqrt(-2 * Math.log(uniform()));
    spare = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  };
  const d = SHAPE - 1 / 3;
  const draw = (): number => {
    for (;;) {
      const x = normal();
      const cube = (1 + x / Math.sqrt(9 * d)) ** 3;
      const u = uniform();
      const isSure = u < 1 - 0.0331 * x * x * x * x;
      if (isSure || Math.log(u) < (x * x) / 2 + d * (1 - cube + Math.log(cube))) {
        return (d * cube) / SHAPE;
      }
    }
  };
  return new Float64Array(count).map(draw);
}
