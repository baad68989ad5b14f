import { existsSync, readFileSync } from 'node:fs';
import type { Table } from '../case.ts';

/** Expressions, each of which is asked about every row of one table of edge values. */
export interface Topic {
  readonly name: string;
  readonly table: Table;
  readonly expressions: readonly string[];
}

/** Spark's class of error. */
export type Failure = { readonly error: string };

export type ExpressionAnswer =
  Failure | { readonly type: string; readonly values: readonly (string | null | Failure)[] };

export interface TopicRecording {
  readonly spark: string;
  /** Of the table. */
  readonly digest: string;
  readonly answers: Record<string, ExpressionAnswer>;
}

/** Expressions from lines of them, where ` ; ` parts those of one line. */
export function listed(text: string): string[] {
  return text.split(/\n| ; /).flatMap((expression) => expression.trim() || []);
}

export function answersFile({ name }: Topic): URL {
  return new URL(`../answers/sql/${name}.json`, import.meta.url);
}

export function recorded(topic: Topic): TopicRecording | undefined {
  const file = answersFile(topic);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
