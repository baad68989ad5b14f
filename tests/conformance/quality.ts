import type { JsonObject } from '../../engine/frame/json.ts';
import type { Case, Quality } from './case.ts';
import type { Deviation } from './deviation.ts';

/* A randomised fit cannot repeat Spark's draws, so it is judged by its quality over several seeds. */

export const SEEDS = [1, 2, 3, 4, 5];

/** The case once for each seed, which goes to its last stage. */
export function seeded(question: Case): Case[] {
  const last = question.stages.length - 1;
  return SEEDS.map((seed) => ({
    ...question,
    stages: question.stages.map((stage, i) => (i === last ? { ...stage, seed } : stage)),
  }));
}

export function qualityOf(answer: JsonObject, { of }: Quality): number {
  const [part, name] = of.split('.');
  const value = (answer[part] as JsonObject | undefined)?.[name];
  if (typeof value !== 'number') throw new Error(`The answer has no number at ${of}`);
  return value;
}

/** How far the median of `ours` falls short of Spark's worst seed, or 0 if it does not. */
export function shortfall(ours: number[], sparks: number[], { of, better }: Quality): Deviation {
  const median = ours.toSorted((a, b) => a - b)[ours.length >> 1];
  const worst = better === 'higher' ? Math.min(...sparks) : Math.max(...sparks);
  const gap = better === 'higher' ? worst - median : median - worst;
  return {
    size: Math.max(0, gap) / Math.max(1, Math.abs(worst)),
    where: `${of} over seeds: ${ours.join(', ')}; the peer has ${sparks.join(', ')}`,
  };
}
