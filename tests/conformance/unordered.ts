import type { Json, JsonObject } from '../../engine/frame/json.ts';

/** An answer in which each output and each fitted table is in one set order. */
export function inSetOrder({ columns, fitted, ...rest }: JsonObject): JsonObject {
  return {
    ...rest,
    columns: mapValues(columns, (cells) => (cells as Json[]).map(sorted)),
    fitted: mapValues(fitted, (table) => sorted(asRows(table))),
  };
}

function mapValues(object: Json, map: (value: Json) => Json): JsonObject {
  return Object.fromEntries(Object.entries(object ?? {}).map(([key, item]) => [key, map(item)]));
}

/** Spark's tables are recorded as a list for each column. */
function asRows(table: Json): Json {
  if (typeof table !== 'object' || table === null || Array.isArray(table)) return table;
  const [first] = Object.values(table) as Json[][];
  return first.map((_, row) => mapValues(table, (cells) => (cells as Json[])[row]));
}

function sorted(value: Json): Json {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value)) return mapValues(value, sorted);
  return value.map(sorted).sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
}
