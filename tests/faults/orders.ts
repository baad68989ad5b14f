import { CUSTOMER, churnTraining } from '../support/churn.ts';
import type { Http } from '../support/http.ts';

/** A request for a job, and what must come of it. */
export interface Order {
  readonly path: string;
  readonly body: string | object;
  /** What `contentOf` must give for its version. Without it, the job must fail. */
  readonly content?: unknown;
}

/** A dataset's rows, or a model's prediction, as a user gets them. */
export async function contentOf(http: Http, result: Record<string, string>): Promise<unknown> {
  if (result.dataset) return http.rows(result.dataset);
  return (await http.post(`/v1/models/${result.model}/predict`, CUSTOMER)).body;
}

/** An upload whose rows are like no other's. */
export function upload(name: string, tag: string): Order & { body: string } {
  const content = Array.from({ length: 50 }, (_, n) => ({ n, tag }));
  const body = `n,tag\n${content.map(({ n }) => `${n},${tag}\n`).join('')}`;
  return { path: `/v1/datasets?name=${name}`, body, content };
}

/** Adds the row `n` to the rows before it, so an append that took effect twice shows for good. */
export function append(n: number): Order {
  const content = Array.from({ length: n + 1 }, (_, entry) => ({ entry }));
  const body = { name: 'ledger', rows: [{ entry: n }], options: { append: n > 0 } };
  return { path: '/v1/datasets', body, content };
}

/** The same rows and seed give the same model, so every version must predict as the first did. */
export const TRAININGS = {
  churn: churnTraining({ promote: 'always' }),
  tuned: churnTraining({
    model: 'tuned',
    tuning: {
      type: 'CrossValidator',
      numFolds: 2,
      seed: 5,
      grid: { 'LogisticRegression.regParam': [0.01, 0.3] },
    },
  }),
};

/** A query whose result is some gigabytes. */
export const HUGE_QUERY =
  'SELECT random() AS a, random() AS b, random() AS c FROM customers x, customers y, customers z';
