import type { Lists } from './lists.ts';

export interface Objective {
  readonly rank: number;
  readonly regParam: number;
  readonly alpha: number;
  readonly implicitPrefs: boolean;
  readonly nonnegative: boolean;
}

export interface Queries {
  readonly factors: Float32Array;
  readonly positions: Int32Array;
  readonly excluded: Lists;
}

/** Each is described in its header, under native/kernels/recommendation. */
export interface RecommendationKernels {
  findTopLists(
    queries: Queries,
    candidates: Float32Array,
    rank: number,
    count: number,
    best: Int32Array,
    scores: Float64Array,
  ): void;
  solveFactors(
    rated: Lists,
    ratings: Float32Array,
    fixed: Float32Array,
    objective: Objective,
    solved: Float32Array,
  ): boolean;
}
