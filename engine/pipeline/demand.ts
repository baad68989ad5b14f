import type { PlannedOutput, StepPlan } from './column-plan.ts';

/*
 * Which work a set of columns calls for. A step may redefine a column, so a name means the last
 * definition before the place where it is read, and the steps are walked from the end.
 */

type Steps = readonly { readonly plan: StepPlan }[];

/** The part of one step that has to run. */
export interface Work {
  readonly outputs: readonly PlannedOutput[];
  /** Positions in the plan's `conditions`. */
  readonly conditions: readonly number[];
}

export interface Demand {
  /** For each step. */
  readonly work: readonly Work[];
  /** The source columns that the work reads. */
  readonly sources: ReadonlySet<string>;
}

/** All of a step that can be done with the columns at hand. */
export function possibleWork(plan: StepPlan, isAtHand: (name: string) => boolean): Work {
  return {
    outputs: plan.outputs.filter(({ from }) => from.every(isAtHand)),
    conditions: plan.conditions.flatMap((from, i) => (from.every(isAtHand) ? [i] : [])),
  };
}

export function isIdle({ outputs, conditions }: Work): boolean {
  return outputs.length === 0 && conditions.length === 0;
}

/** The columns that `work` reads as they reach its step. */
export function readBy(plan: StepPlan, { outputs, conditions }: Work): Set<string> {
  return new Set([
    ...outputs.flatMap(({ from }) => from),
    ...conditions.flatMap((i) => plan.conditions[i]),
  ]);
}

/**
 * The work that gives `columns`, and checks each condition that the source columns at hand can
 * decide. By default none is checked, so `sources` are those of `columns` alone.
 */
export function demandOf(
  steps: Steps,
  columns: Iterable<string>,
  isAtHand?: (source: string) => boolean,
): Demand {
  const decidable = isAtHand && decidableConditions(steps, isAtHand);
  const live = new Set(columns);
  const work: Work[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const { plan } = steps[i];
    const outputs = plan.outputs.filter(({ field }) => live.has(field.name));
    work[i] = { outputs, conditions: decidable?.[i] ?? [] };
    for (const { field } of outputs) live.delete(field.name);
    for (const name of readBy(plan, work[i])) live.add(name);
  }
  return { work, sources: live };
}

function decidableConditions(
  steps: Steps,
  isAtHand: (source: string) => boolean,
): (readonly number[])[] {
  const canMake = new Map<string, boolean>();
  return steps.map(({ plan }) => {
    const work = possibleWork(plan, (name) => canMake.get(name) ?? isAtHand(name));
    for (const { field } of plan.outputs) canMake.set(field.name, false);
    for (const { field } of work.outputs) canMake.set(field.name, true);
    return work.conditions;
  });
}
