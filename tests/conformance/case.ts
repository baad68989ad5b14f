import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { EvaluatorSpec } from '../../engine/evaluation/evaluate.ts';
import type { Field } from '../../engine/frame/field.ts';
import type { Frame } from '../../engine/frame/frame.ts';
import { type Json, type JsonObject, toJson } from '../../engine/frame/json.ts';
import { frameFromRows, type Row } from '../../engine/frame/rows.ts';
import type { StageSpec } from '../../engine/pipeline/spec.ts';
import type { PlainData, UpdateOptions } from '../../engine/pipeline/stage.ts';

export interface Table {
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
}

/** One question for both Spark and the engine. It is about the evaluator, or else the last stage. */
export interface Case {
  readonly name: string;
  readonly table: Table;
  readonly stages: readonly StageSpec[];
  readonly evaluator?: EvaluatorSpec;
  /** The rows to transform. By default, the first `SCORED_ROWS` of `table`; all for an evaluator. */
  readonly scoreOn?: Table;
  /** Whether to compare the name of each position of the vector outputs. */
  readonly names?: boolean;
  /** Attributes of Spark's model to compare with the stage's description. */
  readonly fitted?: readonly string[];
  /** Attributes of Spark's training summary to compare. */
  readonly summary?: readonly string[];
  /** Which row of the agreement table holds. By default, `exact`. */
  readonly agreement?: keyof typeof TOLERANCES;
  /** For a randomised fit: one number is compared over several seeds, in place of the answer. */
  readonly quality?: Quality;
  /** For a randomised fit: the last stage scores with the peer's model in place of its own. */
  readonly given?: Given;
  /** Batches that the model learns from online after its fit. Only `fitted` is then compared. */
  readonly updates?: readonly (Partial<UpdateOptions> & { readonly table: Table })[];
  /** Applied to both answers, where their order means nothing, as with the numbers of clusters. */
  readonly arrange?: (answer: JsonObject) => JsonObject;
}

export interface Given {
  /** The attributes of the peer's model to record. */
  readonly attributes: readonly string[];
  /** Makes the stage's fitted data from them. */
  build(recorded: JsonObject): PlainData;
}

export interface Quality {
  /** Where an answer has the number: `metrics.areaUnderROC`, `summary.trainingCost`. */
  readonly of: `${'metrics' | 'fitted' | 'summary'}.${string}`;
  readonly better: 'higher' | 'lower';
}

export const SCORED_ROWS = 24;

/** The most that a number may differ from Spark's, relative to the larger of it and 1. */
export const TOLERANCES = { exact: 1e-9, converged: 1e-6, float32: 1e-5 };

export interface Answer {
  /** Of the case that was asked, so that an edited case is not judged by an old answer. */
  readonly digest: string;
  /** Spark refused the case, with this class of error. */
  readonly error?: string;
  /** The positions of the rows that were not skipped. */
  readonly rows?: number[];
  readonly columns?: Record<string, Json[]>;
  /** For each output, or each position of a vector output: its number of categories, or 0. */
  readonly arities?: Record<string, number[]>;
  readonly names?: Record<string, (string | null)[]>;
  readonly fitted?: JsonObject;
  readonly summary?: JsonObject;
  readonly metrics?: JsonObject;
  /** All that a case with `quality` records: its number for each seed. */
  readonly overSeeds?: number[];
  /** The attributes that a case with `given` asks for. */
  readonly given?: JsonObject;
}

export interface Recording {
  /** Each of the peer's params, with its default or null. */
  readonly params: JsonObject;
  readonly answers: Record<string, Answer>;
}

const kebab = (type: string): string =>
  type.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z])/g, '-').toLowerCase();

/** Who answers a type's cases: Spark, unless it has no such stage. */
export type Peer = 'Spark' | 'scikit-learn';

/** `StringIndexer` has its cases in cases/string-indexer.ts, which may also export its `peer`. */
function casesModule<C>(type: string): Promise<{ cases: readonly C[]; peer?: Peer }> {
  return import(new URL(`./cases/${kebab(type)}.ts`, import.meta.url).href);
}

export async function casesFor<C = Case>(type: string): Promise<readonly C[]> {
  return (await casesModule<C>(type)).cases;
}

export async function peerFor(type: string): Promise<Peer> {
  return (await casesModule(type)).peer ?? 'Spark';
}

export function recordingFile(type: string): URL {
  return new URL(`./answers/${kebab(type)}.json`, import.meta.url);
}

export function recordingFor<T = Recording>(type: string): T {
  const file = recordingFile(type);
  if (!existsSync(file)) throw new Error(`Run \`npm run record:spark -- ${type}\` first`);
  return JSON.parse(readFileSync(file, 'utf8'));
}

export function scoredTable({ table, scoreOn, evaluator }: Case): Table {
  return scoreOn ?? (evaluator ? table : { ...table, rows: table.rows.slice(0, SCORED_ROWS) });
}

export function frameOf({ fields, rows }: Table): Frame {
  return frameFromRows(fields, rows);
}

/** The question as JSON for Spark, with NaN spelt out so that it stays apart from null. */
export function serialise(question: unknown): string {
  return JSON.stringify(question, (_, value) => {
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    return ArrayBuffer.isView(value) ? toJson(value) : value;
  });
}

export function digestOf(question: unknown): string {
  return createHash('sha256').update(serialise(question)).digest('hex').slice(0, 16);
}
