import { z } from 'zod';
import type { Spread } from '../../../engine/drift/baseline.ts';
import { hasDrifted, psi, shares } from '../../../engine/drift/psi.ts';
import type { Database } from '../context.ts';
import { findModel } from '../models/registry.ts';
import { fixedReference } from '../names.ts';
import { Problem } from '../problems.ts';
import { readBaseline } from './baselines.ts';
import { KEPT_HOURS, readSample } from './counts.ts';

export const driftQuerySchema = z.strictObject({
  hours: z.coerce
    .number()
    .int()
    .min(0)
    .max(KEPT_HOURS)
    .default(24)
    .describe('How many whole hours to cover, besides the present one.'),
});

const columnDriftSchema = z.object({
  name: z
    .string()
    .describe('An input or a part of one, as in `features[3]` and `review (length)`.'),
  psi: z.number().nullable().describe('The population stability index. Null with no sample.'),
  drifted: z.boolean(),
  bins: z
    .array(z.object({ label: z.string(), training: z.number(), serving: z.number() }))
    .describe('The share of rows in each bin.'),
});

export const driftSchema = z
  .object({
    model: z.string().describe('The version, such as churn@3.'),
    sampled: z.int().describe('How many scored rows the figures rest on.'),
    columns: z.array(columnDriftSchema),
  })
  .meta({ id: 'Drift' });

/** Compares the rows that a version has scored, on all replicas, with those that trained it. */
export async function reportDrift(
  db: Database,
  reference: string,
  hours: number,
): Promise<z.infer<typeof driftSchema>> {
  const version = await findModel(db, reference);
  const model = fixedReference(version);
  const baseline = await readBaseline(db, version.id);
  if (!baseline) {
    const detail = `${model} was not trained here, so there are no training rows to compare with.`;
    throw new Problem('invalid-request', detail);
  }
  const { sampled, counts } = await readSample(db, version.id, hours);
  let bin = 0;
  const columns = baseline.map((spread) =>
    compare(
      spread,
      spread.counts.map(() => counts[bin++] ?? 0),
    ),
  );
  return { model, sampled, columns };
}

function compare(spread: Spread, served: readonly number[]): z.infer<typeof columnDriftSchema> {
  const { labels, counts } = spread;
  const [training, serving] = [shares(counts), shares(served)];
  return {
    name: nameOf(spread),
    psi: served.some((count) => count > 0) ? psi(counts, served) : null,
    drifted: hasDrifted(counts, served),
    bins: labels.map((label, i) => ({ label, training: training[i], serving: serving[i] })),
  };
}

function nameOf({ input, position, aspect }: Spread): string {
  if (aspect) return `${input} (${aspect})`;
  return position === undefined ? input : `${input}[${position}]`;
}
