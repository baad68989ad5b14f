import { SparkRandom } from '../../../frame/random.ts';
import type { Ids } from '../../../recommendation/id-index.ts';

/**
 * Random vectors of length 1, the same as Spark's for the same seed. Spark puts an id in the block
 * of its remainder, and gives each block a generator. A text id counts as its position.
 */
export function startingFactors(
  ids: Ids,
  rank: number,
  blockCount: number,
  seed: bigint,
): Float32Array {
  const generators = new Map<number, SparkRandom>();
  const features = new Float32Array(ids.length * rank);
  for (let i = 0; i < ids.length; i++) {
    const id = ids instanceof Float64Array ? ids[i] : i;
    const block = ((id % blockCount) + blockCount) % blockCount;
    const random = generators.get(block) ?? new SparkRandom(scrambled(seed ^ BigInt(block)));
    generators.set(block, random);
    let squares = 0;
    for (let k = i * rank; k < (i + 1) * rank; k++) {
      features[k] = random.gaussian();
      squares += features[k] ** 2;
    }
    const scale = Math.fround(1 / Math.fround(Math.sqrt(squares)));
    for (let k = i * rank; k < (i + 1) * rank; k++) features[k] *= scale;
  }
  return features;
}

const MULTIPLIER = 0x9e3775cd9e3775cdn;

/** Scala's `byteswap64`: multiply, reverse the bytes, and multiply again. */
function scrambled(seed: bigint): bigint {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setBigInt64(0, seed * MULTIPLIER);
  return BigInt.asIntN(64, bytes.getBigInt64(0, true) * MULTIPLIER);
}
