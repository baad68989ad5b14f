import type { Json, JsonObject } from '../../engine/frame/json.ts';
import type { Case, Table } from './case.ts';
import { generated, nameOf, sparse, table } from './tables.ts';

/* Tables and helpers for the cases of the clustering stages. */

interface Blobs {
  readonly rows: number;
  readonly seed: number;
  readonly spread?: number;
  readonly isSparse?: boolean;
}

/** Rows about each centre in turn. In a sparse table, what is 0 in the centre is 0 in the row. */
export function blobs(
  centers: readonly (readonly number[])[],
  { spread = 1, isSparse = false, ...shape }: Blobs,
): Table {
  const columns = { features: centers[0].length, w: 'double', group: 'long' } as const;
  return generated(columns, shape, (draw, row) => {
    const group = row % centers.length;
    const values = centers[group].map((at) =>
      isSparse && at === 0 ? 0 : at + spread * draw.normal(),
    );
    return [isSparse ? sparse(values) : values, draw.pick([0.5, 1, 2, 4]), group];
  });
}

export const FAR_APART = [
  [-20, 30, 5, 1, -40],
  [3, -25, 40, 2, 10],
  [35, 10, -30, 3, 25],
];

const FAR_APART_AND_SPARSE = [
  [-30, 0, 0, 20, 0, 0, 0, 0],
  [0, 0, 40, 0, 0, 0, 10, 0],
  [25, 0, 0, 0, 0, -35, 0, 0],
];

const CLOSE = Array.from({ length: 7 }, (_, c) =>
  Array.from({ length: 4 }, (_, j) => (((c + 2) * (j + 3) * (c + j + 1)) % 11) - 5),
);

export const TABLES = {
  separated: blobs(FAR_APART, { rows: 90, seed: 1 }),
  sparse: blobs(FAR_APART_AND_SPARSE, { rows: 90, seed: 2, isSparse: true }),
  overlapping: blobs(CLOSE, { rows: 280, seed: 3, spread: 1.2 }),
};

/** A table of the given vectors, the last of which may be at fault. */
export function vectors(rows: readonly unknown[], weights: readonly unknown[] = []): Table {
  return table(
    { features: 2, w: 'double' },
    rows.map((features, i) => [features, i < weights.length ? weights[i] : 1]),
  );
}

/** What every clusterer refuses. */
export function refusals(type: string): Case[] {
  const good = [
    [1, 2],
    [2, 1],
    [8, 9],
    [9, 7],
  ];
  const refused = (name: string, rows: Table, params: object = {}): Case => ({
    name,
    table: rows,
    stages: [{ type, ...params }],
  });
  return [
    refused('one cluster', vectors(good), { k: 1 }),
    refused('null features', vectors([...good, null])),
    refused('NaN in the features', vectors([...good, [1, Number.NaN]])),
    refused('an infinite feature', vectors([...good, [Infinity, 1]])),
    refused('a negative weight', vectors(good, [1, -1]), { weightCol: 'w' }),
    refused('a null weight', vectors(good, [1, null]), { weightCol: 'w' }),
  ];
}

export function clusterCase(
  type: string,
  on: keyof typeof TABLES,
  params: object,
  rest: Partial<Case>,
): Case {
  return {
    name: `${on}: ${nameOf(params)}`,
    table: TABLES[on],
    stages: [{ type, ...params }],
    ...rest,
  };
}

/** An answer with its clusters renumbered in the order of their centres' first values. */
export function byCenter(answer: JsonObject): JsonObject {
  const { fitted = {}, summary, columns } = answer as Record<string, JsonObject | undefined>;
  const centers = (fitted.clusterCenters ??
    (fitted.gaussians as JsonObject[]).map(({ mean }) => mean)) as number[][];
  const order = [...centers.keys()].sort((a, b) => centers[a][0] - centers[b][0]);
  const sorted = (list: Json): Json => order.map((c) => (list as Json[])[c]);
  const changes: Record<string, (value: Json) => Json> = {
    clusterCenters: sorted,
    clusterSizes: sorted,
    clusterWeights: sorted,
    gaussians: sorted,
    weights: sorted,
    prediction: (rows) => (rows as number[]).map((c) => order.indexOf(c)),
    probability: (rows) => (rows as Json[]).map(sorted),
  };
  const changed = (part: JsonObject): JsonObject =>
    Object.fromEntries(
      Object.entries(part).map(([key, value]) => [key, changes[key]?.(value) ?? value]),
    );
  return {
    ...answer,
    fitted: changed(fitted),
    ...(summary && { summary: changed(summary) }),
    ...(columns && { columns: changed(columns) }),
  };
}
