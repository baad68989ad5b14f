import type { JsonObject } from '../../../engine/frame/json.ts';
import type { Case } from '../case.ts';
import {
  assembling,
  columnRows,
  denseRows,
  rowsWithNull,
  sparseRows,
  strangeRows,
} from '../feature-tables.ts';
import { generated, table } from '../tables.ts';

const pca = { type: 'PCA', inputCol: 'v', outputCol: 'components' };
const compared = { fitted: ['pc', 'explainedVariance'], arrange: withLargestLoadingsPositive };

/** A component's sign is arbitrary, so both answers are turned the same way. */
function withLargestLoadingsPositive(answer: JsonObject): JsonObject {
  const { fitted, columns } = answer as Record<string, Record<string, number[][]>>;
  const signs = fitted.pc[0].map((_, i) =>
    Math.sign(fitted.pc.map((row) => row[i]).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))),
  );
  const turned = (rows: number[][]): number[][] =>
    rows.map((row) => row.map((value, i) => value * signs[i]));
  return {
    ...answer,
    columns: { components: turned(columns.components) },
    fitted: { ...fitted, pc: turned(fitted.pc) },
  };
}

const correlated = (rows: number, size: number, mean = 0): Case['table'] =>
  generated({ v: size }, { rows, seed: 8 }, (draw) => {
    let walk = mean;
    return [Array.from({ length: size }, () => (walk += draw.normal()))];
  });

export const cases: Case[] = [
  ...[1, 3, 6].map((k) => ({
    name: `${k} of 6`,
    table: correlated(50, 6),
    stages: [{ ...pca, k }],
    ...compared,
  })),
  { name: 'wide', table: correlated(90, 40), stages: [{ ...pca, k: 4 }], ...compared },
  {
    name: 'fewer rows than features',
    table: correlated(5, 12),
    stages: [{ ...pca, k: 4 }],
    ...compared,
  },
  { name: 'far from zero', table: correlated(50, 3, 1e6), stages: [{ ...pca, k: 1 }], ...compared },
  { name: 'sparse', table: sparseRows, stages: [{ ...pca, k: 4 }], ...compared },
  {
    name: 'constant features, on new rows',
    table: denseRows,
    scoreOn: strangeRows,
    stages: [{ ...pca, k: 2 }],
    ...compared,
  },
  {
    name: 'categories are lost',
    table: columnRows,
    stages: [...assembling, { ...pca, k: 2 }],
    ...compared,
  },
  { name: 'more components than features', table: denseRows, stages: [{ ...pca, k: 5 }] },
  { name: 'one row', table: table({ v: 2 }, [[[1, 2]]]), stages: [{ ...pca, k: 1 }] },
  { name: 'a null', table: rowsWithNull, stages: [{ ...pca, k: 1 }] },
];
