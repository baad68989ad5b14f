import { createContext, Script } from 'node:vm';
import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../engine/validation/errors.ts';
import { Problem } from '../../services/domain/problems.ts';

/** How many times the usual number of inputs to try. */
export const SCALE = Number(process.env.PIPEFIT_FUZZ_SCALE ?? 1);

export const REFUSED = Symbol('refused');

/** V8's own words, which tell a user nothing, even in an error of the right type. */
const UNCLEAR =
  /Cannot (read|set) prop|is not (a function|iterable)|Invalid (typed array|array|string) length|call stack|allocation failed|\[object \w+\]|\bundefined\b(?! entity)/;

/** Rethrows any error but a refusal that a user can act on. */
export function refusal(error: unknown): typeof REFUSED {
  const isTyped = error instanceof InputError || error instanceof Problem;
  if (!isTyped || UNCLEAR.test(error.message)) throw error;
  return REFUSED;
}

export function attempt<T>(work: () => T): T | typeof REFUSED {
  try {
    return work();
  } catch (error) {
    return refusal(error);
  }
}

/** Far longer than any input takes. A test's own timeout cannot interrupt a loop. */
const HANG_MS = 60_000;
const call = new Script('work()');
const sandbox = createContext();

function unlessHung<T>(work: () => T): T {
  sandbox.work = work;
  return call.runInContext(sandbox, { timeout: HANG_MS });
}

/**
 * Requires that `use` either gets through each input or refuses it clearly. It must do both, or the
 * inputs are too wild to reach far or too tame to be wrong.
 */
export async function fuzz<T>(
  inputs: fc.Arbitrary<T>,
  runs: number,
  use: (input: T) => unknown,
): Promise<void> {
  const numRuns = Math.ceil(runs * SCALE);
  let refused = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await unlessHung(() => use(input));
    } catch (error) {
      refusal(error);
      refused++;
    }
  });
  await fc.assert(property, { numRuns, endOnFailure: true });
  expect(refused / numRuns).toBeGreaterThan(0.02);
  expect(refused / numRuns).toBeLessThan(0.98);
}

/** Any of `items`, each as likely as the next. `fc.constantFrom` favours the ends. */
export function oneOf<T>(items: readonly T[]): fc.Arbitrary<T> {
  return fc.noBias(fc.nat(items.length - 1)).map((i) => items[i]);
}
