import { z } from 'zod';
import { sumOf } from '../linalg/vectors.ts';
import { paramsOf } from './grid.ts';
import { errorOf, type Failure, type Outcome } from './outcome.ts';
import type { Score, Search } from './search.ts';
import { isViable, type Trial, type ViableTrial } from './trials.ts';

const trialResultSchema = z.object({
  params: z.record(z.string(), z.unknown()).describe("The grid's keys, with this trial's values."),
  metric: z.number().nullable().describe('The mean over the folds. Null if the trial failed.'),
  std: z
    .number()
    .nullable()
    .describe('Over the folds, divided by their number. Null for one fold.'),
  error: z.string().optional().describe('Why the trial failed, on the first fold where it did.'),
});
type TrialResult = z.infer<typeof trialResultSchema>;

export const tuningReportSchema = z.object({
  metricName: z.string(),
  results: z
    .array(trialResultSchema)
    .describe("In the order of the grid's keys, the last varying fastest."),
  best: trialResultSchema
    .extend({ index: z.int() })
    .describe('The first of the best results, and its position.'),
});
export type TuningReport = z.infer<typeof tuningReportSchema>;

/** Takes the scores in any order. Throws the first trial's failure if none succeeded. */
export function rank(
  { trials, evaluation }: Pick<Search, 'trials' | 'evaluation'>,
  scores: readonly Score[],
): { report: TuningReport; winner: ViableTrial } {
  const outcomes = trials.map((trial): Outcome[] => (isViable(trial) ? [] : [trial.failure]));
  for (const { trial, outcome } of scores.toSorted((a, b) => a.fold - b.fold)) {
    outcomes[trial].push(outcome);
  }
  const results = trials.map((trial, i) => resultOf(trial, outcomes[i]));
  const sign = evaluation.evaluator.isLargerBetter(evaluation.params) ? 1 : -1;
  const merits = results.map(({ metric }) => (metric === null ? -Infinity : sign * metric));
  const index = merits.indexOf(Math.max(...merits));
  if (results[index].metric === null) {
    const first = outcomes[trials.findIndex(isViable)].find(isFailure) as Failure;
    throw errorOf(first, trials.length > 1 ? 'Every trial failed. The first' : undefined);
  }
  const { metricName } = evaluation.params;
  const report = { metricName, results, best: { ...results[index], index } };
  return { report, winner: trials[index] as ViableTrial };
}

const isFailure = (outcome: Outcome): outcome is Failure => typeof outcome !== 'number';

function resultOf({ setting }: Trial, outcomes: readonly Outcome[]): TrialResult {
  const params = paramsOf(setting);
  const failure = outcomes.find(isFailure);
  if (failure) return { params, metric: null, std: null, error: failure.message };
  const metrics = outcomes as number[];
  const metric = mean(metrics);
  const variance = mean(metrics.map((value) => (value - metric) ** 2));
  return { params, metric, std: metrics.length > 1 ? Math.sqrt(variance) : null };
}

function mean(values: readonly number[]): number {
  return sumOf(values) / values.length;
}
