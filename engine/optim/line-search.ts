import { native } from '../native/addon.ts';
import type { Point } from './minimize.ts';

/*
 * Searches along a direction. Their constants and their order of trials are those of Spark's
 * optimisers, so that a fit which `maxIter` stops early stops at Spark's point. Each returns the
 * step that it probed last, or undefined if it found none.
 */

export interface Probe {
  readonly step: number;
  readonly value: number;
  /** The derivative along the direction. */
  readonly slope: number;
}

export interface Line {
  /** At step 0. */
  readonly origin: Probe;
  probe(step: number): Probe;
}

/** Each probe moves `to.x` along `direction`, and calls `settle` to adjust and evaluate `to`. */
export function lineThrough(
  from: Point,
  direction: Float64Array,
  to: Point,
  settle: () => void,
): Line {
  const { addScaled, dot } = native();
  return {
    origin: { step: 0, value: from.value, slope: dot(from.gradient, direction) },
    probe(step) {
      addScaled(to.x, from.x, step, direction);
      settle();
      return { step, value: to.value, slope: dot(to.gradient, direction) };
    },
  };
}

/** The share of the fall that the slope at the origin promises, which a step must deliver. */
const SUFFICIENT_FALL = 1e-4;
/** The share of the slope at the origin that may remain after a step. */
const REMAINING_SLOPE = 0.9;

function fallsEnough(origin: Probe, { step, value }: Probe): boolean {
  return value <= origin.value + SUFFICIENT_FALL * step * origin.slope;
}

function levelsOff(origin: Probe, { slope }: Probe): boolean {
  return Math.abs(slope) <= REMAINING_SLOPE * Math.abs(origin.slope);
}

export interface WolfeLimits {
  readonly firstStep: number;
  /** For widening the search, and again for narrowing it. */
  readonly mostProbes: number;
  readonly longestStep?: number;
}

/** A step that meets the strong Wolfe conditions (Nocedal and Wright, algorithms 3.5 and 3.6). */
export function wolfeSearch(line: Line, limits: WolfeLimits): number | undefined {
  const { origin } = line;
  const { mostProbes, longestStep = Infinity } = limits;
  if (!(origin.slope <= 0)) return undefined;
  let best = origin;
  for (let i = 0, step = limits.firstStep; i < mostProbes; i++) {
    const trial = line.probe(step);
    if (!Number.isFinite(trial.value)) {
      step /= 2;
      continue;
    }
    const isTooFar = !fallsEnough(origin, trial) || (i > 0 && trial.value >= best.value);
    if (isTooFar) return narrow(line, best, trial, mostProbes);
    if (levelsOff(origin, trial)) return step;
    if (trial.slope >= 0) return narrow(line, trial, best, mostProbes);
    if (step === longestStep) return step;
    best = trial;
    step = Math.min(1.5 * step, longestStep);
  }
  return undefined;
}

/** Closes in on a step between `best`, the lowest probe so far, and `other`. */
function narrow(line: Line, best: Probe, other: Probe, mostProbes: number): number | undefined {
  for (let i = 0; i < mostProbes; i++) {
    const step = best.step < other.step ? cubicMinimum(best, other) : cubicMinimum(other, best);
    if (Number.isNaN(step)) return undefined;
    const trial = line.probe(step);
    if (!fallsEnough(line.origin, trial) || trial.value >= best.value) {
      other = trial;
      continue;
    }
    if (levelsOff(line.origin, trial)) return step;
    if (trial.slope * (other.step - best.step) >= 0) other = best;
    best = trial;
  }
  return undefined;
}

/** Where the cubic through two probes is lowest, kept a tenth of their distance from either. */
function cubicMinimum(near: Probe, far: Probe): number {
  const width = far.step - near.step;
  const bend = near.slope + far.slope - (3 * (far.value - near.value)) / width;
  const root = Math.sqrt(bend * bend - near.slope * far.slope);
  const share = 1 - (far.slope + root - bend) / (far.slope - near.slope + 2 * root);
  return near.step + width * Math.min(Math.max(share, 0.1), 0.9);
}

const MOST_BACKTRACKS = 20;
const GROWTH = 2.1;
const SHORTEST_STEP = 1e-10;
const LONGEST_STEP = 1e10;

/** Scales `first`'s step up or down until it meets the strong Wolfe conditions, or tries run out. */
export function backtrackingSearch(line: Line, first: Probe, shrink: number): number | undefined {
  const { origin } = line;
  let trial = first;
  for (let i = 1; i < MOST_BACKTRACKS; i++) {
    const hasFallen = fallsEnough(origin, trial);
    if (hasFallen && levelsOff(origin, trial)) break;
    const step = trial.step * (hasFallen && trial.slope < 0 ? GROWTH : shrink);
    if (!(step >= SHORTEST_STEP && step <= LONGEST_STEP)) return undefined;
    trial = line.probe(step);
  }
  return trial.step;
}
