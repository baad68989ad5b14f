import { z } from 'zod';
import { InputError, pointerTo } from '../../engine/validation/errors.ts';

/** Every error code, with its status and title. Codes are stable: programs branch on them. */
export const PROBLEMS = {
  'unreadable-request': [400, 'The request cannot be read'],
  'unreadable-file': [400, 'The file cannot be read'],
  unauthorized: [401, 'An access key is needed'],
  forbidden: [403, 'Not allowed'],
  'not-found': [404, 'Not found'],
  'unknown-id': [404, 'The model does not know the user or the item'],
  'method-not-allowed': [405, 'The path does not take this method'],
  conflict: [409, 'In conflict with the current state'],
  cancelled: [409, 'The job was cancelled'],
  'too-large': [413, 'Past a size limit'],
  'unsupported-media-type': [415, 'Unsupported content type'],
  'invalid-request': [422, 'The request is not valid'],
  'invalid-data': [422, 'The data is not valid'],
  'invalid-model': [422, 'The model is not valid'],
  'invalid-query': [422, 'The query is not valid'],
  'too-costly': [422, 'Past a limit on time or memory'],
  'source-not-allowed': [422, 'The address may not be read'],
  'source-failed': [422, 'The address could not be read'],
  'spark-failed': [422, 'Spark could not train the model'],
  'rate-limited': [429, 'Too many requests'],
  'queue-full': [429, 'Too many jobs are waiting'],
  internal: [500, 'Internal error'],
  'job-crashed': [500, 'The job crashed'],
  'spark-unavailable': [502, 'Spark could not be started, or was lost'],
  unavailable: [503, 'Temporarily unavailable'],
} as const satisfies Record<string, readonly [status: number, title: string]>;

export type ProblemCode = keyof typeof PROBLEMS;

const fieldErrorSchema = z.object({
  pointer: z
    .string()
    .describe('An RFC 6901 pointer to the field, such as /pipeline/stages/2/type.'),
  detail: z.string(),
});
export type FieldError = z.infer<typeof fieldErrorSchema>;

/** An RFC 9457 problem, as replies and failed jobs hold it. */
export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(PROBLEMS) as ProblemCode[]),
    detail: z.string().describe('What went wrong, and what to change.'),
    errors: z.array(fieldErrorSchema).readonly().optional(),
  })
  .meta({ id: 'Problem' });
export type ProblemDetails = z.infer<typeof problemSchema>;

/** A refusal. Its message says what to change. */
export class Problem extends Error {
  readonly code: ProblemCode;
  readonly errors: readonly FieldError[];
  /** In how many seconds the same request may succeed. */
  retryAfter?: number;

  constructor(code: ProblemCode, detail: string, errors: readonly FieldError[] = []) {
    super(detail);
    this.name = 'Problem';
    this.code = code;
    this.errors = errors;
  }

  /** A problem with the one field at `pointer`. */
  static at(code: ProblemCode, pointer: string, detail: string): Problem {
    return new Problem(code, detail, [{ pointer, detail }]);
  }

  /** A refusal that passes with time. */
  static tryAgain(code: ProblemCode, detail: string, seconds: number): Problem {
    return Object.assign(new Problem(code, detail), { retryAfter: seconds });
  }

  /** The problem that `error` stands for, or undefined if the user did not cause it. */
  static from(error: unknown): Problem | undefined {
    if (error instanceof Problem) return error;
    if (!(error instanceof InputError)) return undefined;
    const errors = error.faults
      .filter(({ path }) => path.length > 0)
      .map(({ path, detail }) => ({ pointer: pointerTo(path), detail }));
    return new Problem(error.code, error.message, errors);
  }

  get details(): ProblemDetails {
    const [status, title] = PROBLEMS[this.code];
    const { code, message: detail, errors } = this;
    const type = `urn:pipefit:problem:${code}`;
    return { type, title, status, code, detail, ...(errors.length > 0 && { errors }) };
  }
}
