import { grouped } from './validation/grouped.ts';

/* How large a pipeline may be. A host may lower these, for the pipelines that it is sent. */

export interface Limit {
  readonly most: number;
  /** For a refusal: "the limit of 250 levels". */
  readonly wording: string;
}

function limit(most: number, unit: string): Limit {
  return { most, wording: `the limit of ${grouped(most)} ${unit}` };
}

/** The most that the stack and the heap can bear. */
export const UTMOST = {
  stages: limit(5000, 'stages'),
  gridSize: limit(100_000, 'settings'),
  formulaDepth: limit(250, 'levels'),
  sqlDepth: limit(200, 'levels'),
  vectorWidth: limit(100_000_000, 'positions'),
  products: limit(2 ** 22, 'products'),
  treeDepth: limit(30, 'levels'),
};

type EngineLimits = Readonly<typeof UTMOST>;

let inForce: EngineLimits = UTMOST;

export function limitOn(name: keyof EngineLimits): Limit {
  return inForce[name];
}

/** Called once, when a process starts. */
export function limitEngine(limits: EngineLimits): void {
  inForce = limits;
}

/** For work on a model that was accepted earlier, perhaps under higher limits. */
export function asAccepted<T>(work: () => T): T {
  const lowered = inForce;
  inForce = UTMOST;
  try {
    return work();
  } finally {
    inForce = lowered;
  }
}
