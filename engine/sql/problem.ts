import { InputError, paramError } from '../validation/errors.ts';

/**
 * What is wrong with an expression or a value, before it is known where. It is no Error, as
 * `try_cast` meets one for each bad row, and a stack trace costs more than the row does.
 */
export class Problem {
  readonly detail: string;

  constructor(detail: string) {
    this.detail = detail;
  }
}

/** `detail` is a whole sentence. */
export function fail(detail: string): never {
  throw new Problem(detail);
}

/** What the user can put right. Any other error is thrown on. */
export function detailOf(error: unknown): string {
  if (error instanceof Problem) return error.detail;
  if (error instanceof InputError) return error.message;
  throw error;
}

/** `work`, giving null where it would fail. */
export function orNull<A extends unknown[], R>(work: (...args: A) => R): (...args: A) => R | null {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      if (error instanceof Problem) return null;
      throw error;
    }
  };
}

/** A mistake at offset `at` of the statement. */
export function errorAt(statement: string, at: number, detail: string): InputError {
  const lines = statement.slice(0, at).split('\n');
  const place = `Line ${lines.length}, position ${lines[lines.length - 1].length + 1}`;
  return paramError(['statement'], `${place}: ${detail}`);
}

/** Runs `work`, and places any problem of its own at offset `at`. */
export function placed<T>(statement: string, at: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw errorAt(statement, at, detailOf(error));
  }
}
