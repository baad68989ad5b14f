import { readFileSync } from 'node:fs';
import type { Json } from '../../engine/frame/json.ts';
import type { AlgorithmSpec } from '../../engine/graph/plan.ts';
import type { TOLERANCES } from '../conformance/case.ts';
import { draws } from '../conformance/tables.ts';

export type Edge<Id = number> = readonly [source: Id, target: Id, weight: number];

/** One question for both NetworkX and the engine. Any `weightCol` stands for the edges' weights. */
export interface GraphCase<Id = number> {
  readonly name: string;
  readonly edges: readonly Edge<Id>[];
  readonly algorithm: AlgorithmSpec;
  /** By default, `exact`. */
  readonly agreement?: keyof typeof TOLERANCES;
}

/** A list for each column, by ascending id. */
export type Columns = Record<string, Json[]>;

export interface GraphRecording {
  readonly networkx: string;
  readonly answers: Record<string, { readonly digest: string; readonly columns: Columns }>;
}

export const RECORDING = new URL('./networkx.json', import.meta.url);

export function graphRecording(): GraphRecording {
  return JSON.parse(readFileSync(RECORDING, 'utf8'));
}

function generated(count: number, seed: number, ends: (draw: () => number) => number[]): Edge[] {
  const { uniform, pick } = draws(seed);
  return Array.from({ length: count }, () => {
    const [source, target] = ends(uniform).map(Math.floor);
    return [source, target, pick([0, 0.25, 1, 2.5, 40])];
  });
}

/** Each has the vertices 0 and 3. */
const GRAPHS: Record<string, readonly Edge[]> = {
  'sparse, in many parts': [[0, 3, 1], ...generated(70, 1, (draw) => [60 * draw(), 60 * draw()])],
  'dense, with hubs': generated(300, 2, (draw) => [30 * draw() * draw(), 30 * draw()]),
  'five communities': generated(170, 3, (draw) => {
    const source = 50 * draw();
    return [source, draw() < 0.92 ? 10 * (Math.floor(source / 10) + draw()) : 50 * draw()];
  }),
  'two sides': generated(30, 4, (draw) => [4 * draw(), 4 + 6 * draw()]),
  'loops, repeats and dead ends': [
    [0, 0, 2],
    [0, 1, 1],
    [0, 1, 3],
    [1, 0, 1],
    [1, 2, 0],
    [2, 0, 0],
    [1, 3, 5],
    [4, 4, 1],
  ],
};

const weightCol = 'weight';

const SETTINGS: Record<string, Pick<GraphCase, 'algorithm' | 'agreement'>> = {
  PageRank: { algorithm: { type: 'PageRank' }, agreement: 'converged' },
  'weighted PageRank': {
    algorithm: { type: 'PageRank', weightCol, resetProbability: 0.3, tol: 1e-14 },
  },
  'PageRank from a vertex': { algorithm: { type: 'PageRank', sourceId: 3, tol: 1e-14 } },
  components: { algorithm: { type: 'ConnectedComponents' } },
  'strong components': { algorithm: { type: 'StronglyConnectedComponents' } },
  labels: { algorithm: { type: 'LabelPropagation' } },
  triangles: { algorithm: { type: 'TriangleCount' } },
  hops: { algorithm: { type: 'ShortestPaths', landmarks: [3, 0] } },
  lengths: { algorithm: { type: 'ShortestPaths', landmarks: [0], weightCol } },
  'lengths both ways': {
    algorithm: { type: 'ShortestPaths', landmarks: [3], weightCol, isDirected: false },
  },
};

export const GRAPH_CASES: readonly GraphCase[] = Object.entries(SETTINGS).flatMap(
  ([what, setting]) =>
    Object.entries(GRAPHS).map(([graph, edges]) => ({
      name: `${what}: ${graph}`,
      edges,
      ...setting,
    })),
);
