import { z } from 'zod';
import type { Params } from '../pipeline/stage.ts';
import type { Path } from '../validation/errors.ts';
import type { Edges } from './kernels.ts';

/** A vertex as a param names it. An integer beyond 2^53 is written as a string of digits. */
export const vertexId = z.union([z.string(), z.int()]);
export type VertexId = z.infer<typeof vertexId>;

export function iterationLimit(byDefault: number): z.ZodDefault<z.ZodInt> {
  return z.int().min(1).max(1_000_000).default(byDefault);
}

export interface NamedVertex {
  readonly id: VertexId;
  /** The param that names it. */
  readonly path: Path;
}

/** A value for each vertex. */
export interface ResultColumn {
  readonly name: string;
  /** A `vertex` column holds vertex numbers, which users see as ids. */
  readonly type: 'double' | 'long' | 'vertex';
  /** NaN where there is none. */
  readonly values: Float64Array | Int32Array;
}

export interface Findings {
  readonly columns: readonly ResultColumn[];
  readonly warnings?: readonly string[];
}

/** All that there is to know about one graph algorithm. Names are GraphFrames' where it has them. */
export interface Algorithm<P = Params> {
  readonly type: string;
  readonly help: string;
  /** A strict object, with a description for each param. Weights are read from its `weightCol`. */
  readonly params: z.ZodType<P>;
  /** The vertices that the params name, each of which the graph must have. */
  vertices?(params: P): NamedVertex[];
  /** `named` has the number of each of `vertices`. */
  run(params: P, edges: Edges, named: Int32Array): Findings;
}

export function defineAlgorithm<P>(algorithm: Algorithm<P>): Algorithm<P> {
  return algorithm;
}
