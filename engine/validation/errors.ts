import { withoutSecrets } from './secrets.ts';

/** A place in a request, as the keys that lead to it. */
export type Path = readonly (string | number)[];

export interface Fault {
  readonly path: Path;
  readonly detail: string;
}

/**
 * `invalid-request`: the spec is wrong. `invalid-data`: the rows are. `unknown-id`: a recommender
 * never saw the user or the item. The others are about a file.
 */
export type InputErrorCode =
  | 'invalid-request'
  | 'invalid-data'
  | 'unknown-id'
  | 'invalid-model'
  | 'unreadable-file'
  | 'too-large';

/** Something that the user can put right. Any other error out of the engine is a bug. */
export class InputError extends Error {
  readonly code: InputErrorCode;
  readonly faults: readonly Fault[];

  constructor(code: InputErrorCode, message: string, faults: readonly Fault[] = []) {
    super(message);
    this.name = 'InputError';
    this.code = code;
    this.faults = faults;
  }
}

/** The param at `path` is wrong. */
export function paramError(path: Path, detail: string): InputError {
  return new InputError('invalid-request', detail, [{ path, detail }]);
}

/** The rows are wrong. `path` is the param that would accept them, if there is one. */
export function dataError(detail: string, path: Path = []): InputError {
  return new InputError('invalid-data', detail, [{ path, detail }]);
}

/** An InputError with each fault where `move` puts it, and its message led by `context`. */
export function moveFaults(error: unknown, move: (path: Path) => Path, context?: string): unknown {
  if (!(error instanceof InputError)) return error;
  const faults = error.faults.map(({ path, detail }) => ({ path: move(path), detail }));
  const message = context ? `${context}: ${error.message}` : error.message;
  return new InputError(error.code, message, faults);
}

/** The same, with its faults moved under `prefix`. */
export function relocate(error: unknown, prefix: Path, context?: string): unknown {
  return moveFaults(error, (path) => [...prefix, ...path], context);
}

/** Runs `work`, and relocates any InputError from it. */
export function within<T>(prefix: Path, work: () => T, context?: string): T {
  try {
    return work();
  } catch (error) {
    throw relocate(error, prefix, context);
  }
}

/** The RFC 6901 pointer to `path`. */
export function pointerTo(path: Path): string {
  return path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

const LONGEST_QUOTE = 80;

/** A user's name or value as it appears in a message, which may be stored or logged. */
export function quote(value: unknown): string {
  const isJson = typeof value === 'object' || typeof value === 'string';
  const text = isJson ? withoutSecrets(stringify(value)) : `${value}`;
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

function stringify(value: unknown): string {
  try {
    return JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item));
  } catch {
    return 'a deeply nested value';
  }
}
