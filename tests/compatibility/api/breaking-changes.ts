import { scopeSchema } from '../../../services/domain/keys/scopes.ts';
import { type Compare, schemaComparer } from './schemas.ts';
import type { Schema } from './variants.ts';

const SCOPES = scopeSchema.options;

type Table<T> = Readonly<Record<string, T>>;
type Content = Table<{ readonly schema?: Schema }>;

interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required?: boolean;
  readonly schema: Schema;
}

interface Operation {
  readonly operationId?: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { readonly required?: boolean; readonly content: Content };
  readonly responses: Table<{ readonly content?: Content; readonly headers?: Content }>;
  readonly security?: readonly Table<readonly string[]>[];
}

export interface OpenApi {
  readonly paths: Table<Table<Operation>>;
}

/** A line for each way in which a client of `before` could fail against `after`. */
export function breakingChanges(before: OpenApi, after: OpenApi): string[] {
  const request = schemaComparer(before, after, 'request');
  const reply = schemaComparer(before, after, 'reply');
  return eachKept(operationsOf(before), operationsOf(after), (was, now) => [
    ...(was.operationId === now.operationId ? [] : [`is now named ${now.operationId}`]),
    ...(rankOf(now) > rankOf(was) ? [`now needs the scope ${SCOPES[rankOf(now)]}`] : []),
    ...parameterBreaks(was, now, request),
    ...(now.requestBody?.required && !was.requestBody?.required ? ['now requires a body'] : []),
    ...contentBreaks(was.requestBody?.content, now.requestBody?.content, request),
    ...eachKept(was.responses, now.responses, (old, current) => [
      ...contentBreaks(old.content, current.content, reply),
      ...contentBreaks(old.headers, current.headers, reply),
    ]),
  ]);
}

/** Compares the entries that both tables have, and reports those that only `olds` has. */
function eachKept<T>(
  olds: Table<T>,
  news: Table<T>,
  compare: (was: T, now: T) => string[],
): string[] {
  return Object.entries(olds).flatMap(([key, was]) =>
    (key in news ? compare(was, news[key]) : ['was removed']).map((line) => `${key} ${line}`),
  );
}

function operationsOf({ paths }: OpenApi): Table<Operation> {
  return Object.fromEntries(
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [
        `${method.toUpperCase()} ${path}`,
        operation,
      ]),
    ),
  );
}

/** The least scope that may call it, or -1 if it needs no key. */
function rankOf({ security = [] }: Operation): number {
  const ranks = security.map(({ key = [] }) => SCOPES.findIndex((scope) => key.includes(scope)));
  return ranks.length > 0 ? Math.min(...ranks) : -1;
}

function parameterBreaks(was: Operation, now: Operation, compare: Compare): string[] {
  const [olds, news] = [was, now].map(({ parameters = [] }) =>
    Object.fromEntries(parameters.map((one) => [`${one.in} ${one.name}`, one])),
  );
  const demanded = Object.keys(news).filter((key) => news[key].required && !olds[key]?.required);
  return [
    ...contentBreaks(olds, news, compare),
    ...demanded.map((key) => `${key} is now required`),
  ];
}

function contentBreaks(
  olds: Content | undefined,
  news: Content | undefined,
  compare: Compare,
): string[] {
  return eachKept(olds ?? {}, news ?? {}, (was, now) =>
    compare(was.schema ?? true, now.schema ?? true).map(({ at, what }) => `${at} ${what}`.trim()),
  );
}
