import { existsSync, readFileSync } from 'node:fs';
import type { Json, JsonObject } from '../../engine/frame/json.ts';
import { loadModel } from '../../engine/index.ts';
import { type Deviation, deviation } from '../conformance/deviation.ts';

/** A model file as a release wrote it, and what a peer predicts with the same model. */
export interface FrozenModel {
  /** Its path below `MODELS`. */
  readonly file: string;
  /** The type of stage that it is there for. */
  readonly stage: string;
  /** Whose answers these are, and to which case. */
  readonly source: string;
  readonly tolerance: number;
  readonly columns: readonly string[];
  readonly rows: readonly JsonObject[];
  /** Null for a row that is skipped. */
  readonly expected: (JsonObject | null)[];
}

export const MODELS = new URL('./frozen/models/', import.meta.url);
export const EXPECTED = new URL('expected.jsonl', MODELS);

export function frozenModels(): FrozenModel[] {
  if (!existsSync(EXPECTED)) return [];
  return readFileSync(EXPECTED, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export async function deviationOf(
  source: URL | Uint8Array,
  { rows, columns, expected }: Pick<FrozenModel, 'rows' | 'columns' | 'expected'>,
): Promise<Deviation> {
  const replies = (await loadModel(source)).predict(rows, { columns, absent: 'null' });
  return deviation(replies as Json, expected);
}
