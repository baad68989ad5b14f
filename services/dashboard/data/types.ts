import type { Schema } from '../../../client/index.ts';

export type Job = Schema<'Job'>;
export type Dataset = Schema<'Dataset'>;
export type ColumnProfile = Dataset['columns'][number];
export type Column = Pick<ColumnProfile, 'name' | 'type' | 'size'>;
export type Model = Schema<'Model'>;
export type ModelSummary = Schema<'ModelSummary'>;
export type FittedStage = Model['stages'][number];
export type Row = Readonly<Record<string, unknown>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function referenceTo({ name, version }: { name: string; version: number }): string {
  return `${name}@${version}`;
}

export function newestFirst<Item extends { createdAt: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => b.createdAt.localeCompare(a.createdAt));
}

/** `trips`, of `trips@2`. */
export function nameIn(reference: string): string {
  return reference.split('@')[0];
}
