import type { Api } from './api.generated.ts';

/** A method and a path, as the OpenAPI document writes it: `GET /v1/datasets/{ref}`. */
export type Route = keyof Api['routes'];

/** A route's `path` parameters, `query` and JSON `body`. */
export type RequestOf<R extends Route> = Api['routes'][R]['request'];

export type ReplyOf<R extends Route> = Api['routes'][R]['reply'];

/** A named schema of the OpenAPI document, such as `Job` or `Model`. */
export type Schema<Name extends keyof Api['schemas']> = Api['schemas'][Name];

/** A job. Once it has succeeded, its `result` is a `Result`. */
export type Job<Result = Record<string, unknown>> = Omit<Schema<'Job'>, 'result'> & {
  result: Result | null;
};

type Success<R extends Route> = Extract<ReplyOf<R>, { state: string; result: object }>;

/** A route that starts a job. */
export type JobRoute = { [R in Route]: [Success<R>] extends [never] ? never : R }[Route];

/** What a route's job gives when it succeeds. */
export type ResultOf<R extends JobRoute> = Plain<Success<R>['result']>;

/** Unlike an interface, the copy also passes for a `Record<string, unknown>`. */
type Plain<T> = { [Key in keyof T]: T[Key] };

/** How to read a dataset's files. Whatever is left out is detected. */
export type ReadOptions = NonNullable<
  Extract<RequestOf<'POST /v1/datasets'>['body'], { url: string }>['options']
>;
