import type { Suite } from '../bench.ts';
import { atMost, duration, figure } from '../comparison.ts';
import { megabytes, peakOfJob } from '../peak-memory.ts';

const ALLOWED_BYTES = 2e9;

const weightCol = 'weight';

interface Shape {
  readonly title: string;
  /** The ids are drawn from this many for each edge. */
  readonly idsPerEdge: number;
  /** SQL for the id of the vertex with a number. */
  readonly vertex: (number: string) => string;
  /** The one algorithm to run. By default, all. */
  readonly only?: string;
}

const asText = (number: string): string => `md5(${number}::VARCHAR)::UUID::VARCHAR`;

const SHAPES: readonly Shape[] = [
  { title: 'integer ids', idsPerEdge: 0.1, vertex: (number) => number, only: 'PageRank' },
  { title: 'text ids', idsPerEdge: 0.1, vertex: asText },
  { title: 'text ids that seldom repeat', idsPerEdge: 1000, vertex: asText, only: 'PageRank' },
];

/** Edges whose targets crowd towards a few hubs. The first one enters vertex 0. */
function edgesQuery({ idsPerEdge, vertex }: Shape, count: number): string {
  const draw = (salt: number): string => `(hash(i * 3 + ${salt}) / pow(2, 64))`;
  const end = (share: string): string => vertex(`floor(${count * idsPerEdge} * ${share})::BIGINT`);
  return `
    SELECT ${end(draw(0))} AS src, ${end(`sign(i) * pow(${draw(1)}, 3)`)} AS dst, ${draw(2)} AS ${weightCol}
    FROM range(${count}) AS edges(i)`;
}

export const graphSuite: Suite = async function* (bench) {
  const { http } = bench.service;
  const count = 10 * bench.options.rows;
  for (const shape of SHAPES) {
    await bench.job('/v1/datasets', { name: 'edges', sql: edgesQuery(shape, count) });
    const [{ dst: hub }] = await http.rows('edges');
    for (const algorithm of [
      { type: 'PageRank', weightCol },
      { type: 'ConnectedComponents' },
      { type: 'StronglyConnectedComponents' },
      { type: 'LabelPropagation' },
      { type: 'TriangleCount' },
      { type: 'ShortestPaths', landmarks: [hub], weightCol, isDirected: false },
    ]) {
      if (shape.only && shape.only !== algorithm.type) continue;
      let note = '';
      const peak = await peakOfJob(bench, 'graph', async () => {
        const started = performance.now();
        const request = { edges: 'edges', algorithm, output: 'vertices' };
        const { rowCount } = await bench.job('/v1/graph-analyses', request);
        note = `${figure(rowCount)} vertices, ${duration((performance.now() - started) / 1000)}`;
      });
      await http.delete('/v1/datasets/vertices');
      yield {
        work: `Peak memory: ${algorithm.type}, ${figure(count)} edges, ${shape.title}`,
        ours: megabytes(peak),
        peer: 'the limit for 10,000,000 edges',
        theirs: megabytes(ALLOWED_BYTES),
        ...atMost(peak / ALLOWED_BYTES, 1),
        note,
      };
    }
  }
};
