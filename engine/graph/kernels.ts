/** Edge i goes from `sources[i]` to `targets[i]`. Vertices are numbered from 0, by ascending id. */
export interface Edges {
  readonly vertexCount: number;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  /** Finite and not negative. Null where each edge counts once. */
  readonly weights: Float64Array | null;
}

export interface Walk {
  readonly resetProbability: number;
  readonly source: number;
  readonly tol: number;
  readonly maxIter: number;
}

/** Each is described in its header, under native/kernels/graph. */
export interface GraphKernels {
  connectedComponents(edges: Edges): Int32Array;
  countTriangles(edges: Edges, counts: Float64Array): void;
  distancesTo(
    edges: Edges,
    isDirected: boolean,
    landmarks: Int32Array,
    distances: readonly Float64Array[],
  ): void;
  pageRank(edges: Edges, walk: Walk, ranks: Float64Array): number;
  propagateLabels(edges: Edges, maxIter: number): { labels: Int32Array; settled: boolean };
  strongComponents(edges: Edges): Int32Array;
}
