import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { digestOf, TOLERANCES } from '../../tests/conformance/case.ts';
import { draws } from '../../tests/conformance/tables.ts';
import { GRAPH_CASES, graphRecording } from '../../tests/graph/cases.ts';
import { answerGraphCase, deviationFromNetworkx } from '../../tests/graph/run-case.ts';
import { native } from '../native/addon.ts';
import { ALGORITHMS } from './catalogue.ts';
import { parseAlgorithm } from './plan.ts';

const recording = graphRecording();
const run = (edges, type, params = {}) =>
  answerGraphCase({ edges, algorithm: { type, ...params } });

afterEach(() => native().setThreads(2));

describe.each(ALGORITHMS)('$type', ({ type }) => {
  const cases = GRAPH_CASES.filter(({ algorithm }) => algorithm.type === type);

  test.each(cases)('agrees with NetworkX: $name', (question) => {
    const { digest } = recording.answers[question.name];
    expect(digest, 'the case changed: record it again').toBe(digestOf(question));
    const { size, where } = deviationFromNetworkx(question, recording);
    expect(size, where).toBeLessThanOrEqual(TOLERANCES[question.agreement ?? 'exact']);
  });

  test('gives the same bits on any thread count, for edges in any order', () => {
    const { uniform } = draws(5);
    const vertex = () => Math.floor(20_000 * uniform() ** 3);
    const edges = Array.from({ length: 50_000 }, () => [vertex(), vertex(), uniform()]);
    for (const algorithm of new Set(cases.map((question) => question.algorithm))) {
      native().setThreads(1);
      const expected = JSON.stringify(answerGraphCase({ edges, algorithm }));
      native().setThreads(3);
      expect(JSON.stringify(answerGraphCase({ edges: edges.toReversed(), algorithm }))).toBe(
        expected,
      );
    }
  });
});

describe('on any small graph', () => {
  const weight = fc.constantFrom(0, Number.MIN_VALUE, 0.5, 3, Number.MAX_VALUE);
  const graphs = fc.array(fc.tuple(fc.nat(9), fc.nat(9), weight), {
    minLength: 1,
    maxLength: 25,
    size: 'max',
  });

  test('ranks are positive and sum to 1, whatever the weights', () => {
    fc.assert(
      fc.property(graphs, fc.integer({ min: 1, max: 40 }), (edges, maxIter) => {
        const { pagerank } = run(edges, 'PageRank', { weightCol: 'w', maxIter });
        expect(Math.min(...pagerank)).toBeGreaterThan(0);
        expect(pagerank.reduce((sum, rank) => sum + rank)).toBeCloseTo(1, 13);
      }),
    );
  });

  test('a component is named after the least vertex that paths join it to', () => {
    fc.assert(
      fc.property(graphs, fc.boolean(), (edges, isDirected) => {
        const type = isDirected ? 'StronglyConnectedComponents' : 'ConnectedComponents';
        const { id, component } = run(edges, type);
        const paths = run(edges, 'ShortestPaths', { landmarks: id, isDirected });
        const reaches = (from, to) => paths[`distances.${to}`][id.indexOf(from)] !== null;
        expect(component).toEqual(id.map((a) => id.find((b) => reaches(a, b) && reaches(b, a))));
      }),
    );
  });

  test('triangles are the pairs of neighbours that are neighbours too', () => {
    fc.assert(
      fc.property(graphs, (edges) => {
        const { id, count } = run(edges, 'TriangleCount');
        const joined = (a, b) =>
          a !== b && edges.some(([s, t]) => (s === a && t === b) || (s === b && t === a));
        const pairs = id.flatMap((a) => id.filter((b) => a < b && joined(a, b)).map((b) => [a, b]));
        expect(count).toEqual(
          id.map((v) => pairs.filter(([a, b]) => joined(v, a) && joined(v, b)).length),
        );
      }),
    );
  });
});

describe('on a ring of a million vertices', () => {
  const vertexCount = 1_000_000;
  const sources = new Int32Array(vertexCount).map((_, v) => v);
  const ring = { vertexCount, sources, targets: sources.map((v) => (v + 1) % vertexCount) };
  const findings = (spec, named = []) => {
    const { algorithm, params } = parseAlgorithm(spec);
    return algorithm.run(params, { ...ring, weights: null }, Int32Array.from(named));
  };

  test.each(['ConnectedComponents', 'StronglyConnectedComponents'])('%s finds one', (type) => {
    expect(findings({ type }).columns[0].values.every((component) => component === 0)).toBe(true);
  });

  test('a path follows the edges towards its landmark', () => {
    const [{ values }] = findings({ type: 'ShortestPaths', landmarks: [0] }, [0]).columns;
    expect([values[0], values[1], values.at(-1)]).toEqual([0, vertexCount - 1, 1]);
  });

  test('more distances than memory allows are refused', () => {
    const landmarks = [...sources.subarray(0, 100)];
    expect(() => findings({ type: 'ShortestPaths', landmarks }, landmarks)).toThrow(
      'has room for 67 landmarks',
    );
  });
});

test('a kernel refuses an edge to no vertex', () => {
  const edges = { vertexCount: 2, sources: Int32Array.of(0), targets: Int32Array.of(2) };
  expect(() => native().strongComponents({ ...edges, weights: null })).toThrow('between vertices');
});
