import type { z } from 'zod';
import { type Fault, InputError, type Path, pointerTo, quote } from './errors.ts';
import { suggest } from './nearest.ts';

/** Reads `value` by `schema`, or throws an InputError with one fault for each wrong field. */
export function parse<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, { error: explain });
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap((issue) => faultsOf(issue, []));
  throw refusal(faults);
}

/** Like `parse` for an object, but finds no fault in a field that is absent. */
export function checkGiven(schema: z.ZodType, value: object): void {
  const faults = (schema.safeParse(value, { error: explain }).error?.issues ?? [])
    .flatMap((issue) => faultsOf(issue, []))
    .filter(({ path }) => path.length === 0 || Object.hasOwn(value, path[0]));
  if (faults.length > 0) throw refusal(faults);
}

const MOST_SUMMARISED = 5;

function refusal(faults: readonly Fault[]): InputError {
  const sentences = faults
    .slice(0, MOST_SUMMARISED)
    .map(({ path, detail }) => (path.length ? `${pointerTo(path).slice(1)}: ${detail}` : detail));
  return new InputError('invalid-request', sentences.join(' '), faults);
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    // One line for each key, which `faultsOf` takes apart again.
    const known = Object.keys((issue.inst as z.ZodObject).shape);
    return issue.keys.map((key) => `Unknown field ${quote(key)}.${suggest(key, known)}`).join('\n');
  }
  if (issue.input === undefined) return 'This field is required.';
  if (issue.code === 'invalid_value') {
    const choices = suggest(String(issue.input), issue.values.map(String));
    return `${quote(issue.input)} is not a choice here.${choices}`;
  }
  if (issue.code === 'invalid_type') {
    const expected = issue.expected === 'int' ? 'whole number' : issue.expected;
    return `Expected ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}, not ${quote(issue.input)}.`;
  }
  if (issue.code === 'too_small') {
    return explainBound(issue, issue.inclusive ? 'at least' : 'more than', issue.minimum);
  }
  if (issue.code === 'too_big') {
    return explainBound(issue, issue.inclusive ? 'at most' : 'less than', issue.maximum);
  }
  return undefined;
}

function explainBound(
  { input, exact }: { readonly input?: unknown; readonly exact?: boolean },
  relation: string,
  bound: number | bigint,
): string {
  const wanted = `${exact ? 'exactly' : relation} ${bound}`;
  if (typeof input !== 'string' && !Array.isArray(input)) {
    return `Expected ${wanted}, not ${quote(input)}.`;
  }
  const unit = typeof input === 'string' ? 'character' : 'item';
  return `Expected ${wanted} ${unit}${bound === 1 ? '' : 's'}, not ${input.length}.`;
}

function faultsOf(issue: z.core.$ZodIssue, parent: Path): Fault[] {
  const path = [...parent, ...(issue.path as Path)];
  if (issue.code === 'unrecognized_keys') {
    const details = issue.message.split('\n');
    return issue.keys.map((key, i) => ({ path: [...path, key], detail: details[i] }));
  }
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    // The branch that the value was meant for is the one that has its type.
    const hasOtherType = (inner: z.core.$ZodIssue): boolean =>
      inner.code === 'invalid_type' && inner.path.length === 0;
    const branch = issue.errors.find((issues) => !issues.some(hasOtherType)) ?? issue.errors[0];
    return branch.flatMap((inner) => faultsOf(inner, path));
  }
  return [{ path, detail: /[.?]$/.test(issue.message) ? issue.message : `${issue.message}.` }];
}
