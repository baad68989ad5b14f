import type { Evaluation } from '../../../engine/evaluation/evaluate.ts';
import type { Outcome } from '../../../engine/tuning/outcome.ts';
import { rank } from '../../../engine/tuning/ranking.ts';
import type { Score } from '../../../engine/tuning/search.ts';
import { isViable } from '../../../engine/tuning/trials.ts';
import type { Tuning } from '../../../engine/tuning/tuning.ts';
import type { Attempt } from './commands.ts';
import type { Driver } from './driver.ts';
import { measureOf, stageSpec } from './specs.ts';

/** Has Spark score each trial on each fold, `parallelism` at a time, and ranks them as ever. */
export async function searchOnSpark(
  driver: Driver,
  { tuner, params, trials }: Tuning,
  evaluation: Evaluation,
  [start, end]: readonly [number, number],
): Promise<ReturnType<typeof rank>> {
  const count = Number(params.numFolds ?? 1);
  const parallelism = Number(params.parallelism);
  const scores: Score[] = [];
  let running = trials.flatMap((trial, index) => {
    if (!isViable(trial)) return [];
    const { pipeline } = trial;
    const work = {
      stages: pipeline.steps.map(stageSpec),
      measure: measureOf(evaluation, pipeline),
    };
    return { index, work };
  });
  for (let fold = 0; fold < count && running.length > 0; fold++) {
    const place = count > 1 ? `fold ${fold + 1} of ${count}` : undefined;
    const activity = (done: number) => ({
      fraction: start + ((end - start) * (fold + done / running.length)) / count,
      doing: place ? `scoring ${place}` : 'validating',
      pointer: '/tuning',
    });
    await driver.ask('openFold', { tuner: { type: tuner.type, ...params }, fold }, activity(0));
    const outcomes: Outcome[] = [];
    while (outcomes.length < running.length) {
      const batch = running.slice(outcomes.length, outcomes.length + parallelism);
      const given = { trials: batch.map(({ work }) => work) };
      const attempts = await driver.ask('score', given, activity(outcomes.length));
      outcomes.push(...attempts.map((attempt) => outcomeOf(attempt, evaluation, place)));
    }
    scores.push(...running.map(({ index }, i) => ({ fold, trial: index, outcome: outcomes[i] })));
    running = running.filter((_, i) => typeof outcomes[i] === 'number');
  }
  return rank({ trials, evaluation }, scores);
}

function outcomeOf(attempt: Attempt<string>, { params }: Evaluation, place?: string): Outcome {
  if ('result' in attempt && Number.isFinite(Number(attempt.result))) return Number(attempt.result);
  const reason =
    'error' in attempt
      ? attempt.error
      : `${params.metricName} is ${attempt.result}, which cannot be ranked.`;
  const message = `Spark failed${place ? ` on ${place}` : ''}: ${reason}`;
  return { code: 'invalid-data', message, faults: [] };
}
