import { z } from 'zod';
import type { PlainData } from './stage.ts';

/* Parts of the training summaries that several kinds of stage give. */

export function historySummary(objectiveHistory: readonly number[]): PlainData {
  return { objectiveHistory, totalIterations: objectiveHistory.length - 1 };
}

const warningsSchema = z.array(z.string()).catch([]);

/** The `warnings` of each step's summary: what the user should know of a fit that did succeed. */
export function warningsOf(
  steps: readonly { readonly id: string; readonly summary?: PlainData }[],
): string[] {
  return steps.flatMap(({ id, summary }) =>
    warningsSchema.parse(summary?.warnings).map((warning) => `${id}: ${warning}`),
  );
}

/** At most `limit` of the positions below `count`, with the first and the last among them. */
export function evenlySpaced(count: number, limit: number): number[] {
  const stride = count > limit ? (count - 1) / (limit - 1) : 1;
  return Array.from({ length: Math.min(count, limit) }, (_, i) => Math.round(i * stride));
}
