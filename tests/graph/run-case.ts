import { toJson } from '../../engine/frame/json.ts';
import { parseAlgorithm } from '../../engine/graph/plan.ts';
import { type Deviation, deviation } from '../conformance/deviation.ts';
import type { Columns, GraphCase, GraphRecording } from './cases.ts';

/** The engine's answer, in the shape of NetworkX's. */
export function answerGraphCase({ edges, algorithm: spec }: Omit<GraphCase, 'name'>): Columns {
  const { algorithm, params } = parseAlgorithm(spec);
  const ids = [...new Set(edges.flatMap((edge) => edge.slice(0, 2)))].sort((a, b) => a - b);
  const numbers = new Map(ids.map((id, number) => [id, number]));
  const numbered = (some: readonly unknown[]): Int32Array =>
    Int32Array.from(some, (id) => numbers.get(id as number) ?? ids.length);
  const graph = {
    vertexCount: ids.length,
    sources: numbered(edges.map(([source]) => source)),
    targets: numbered(edges.map(([, target]) => target)),
    weights: params.weightCol ? Float64Array.from(edges, ([, , weight]) => weight) : null,
  };
  const named = numbered((algorithm.vertices?.(params) ?? []).map(({ id }) => id));
  const columns = algorithm
    .run(params, graph, named)
    .columns.map(({ name, type, values }) => [
      name,
      toJson(type === 'vertex' ? Array.from(values, (number) => ids[number]) : values),
    ]);
  return { id: ids, ...Object.fromEntries(columns) };
}

export function deviationFromNetworkx(question: GraphCase, { answers }: GraphRecording): Deviation {
  return deviation(answerGraphCase(question), answers[question.name].columns);
}
