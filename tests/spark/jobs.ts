import { expect } from 'vitest';
import type { Http, Reply } from '../support/http.ts';

/* For the tests of the Spark backend, whose jobs may outlast any one request. */

export const SLOW = 600_000;

export async function outcomeOf(http: Http, id: string): Promise<Reply['body']> {
  for (;;) {
    const { body } = await http.get(`/v1/jobs/${id}?wait=100`);
    if (body.finishedAt) return body;
  }
}

export async function finished(http: Http, path: string, request: object): Promise<Reply['body']> {
  const { status, body, text } = await http.post(path, request);
  expect(status, text).toBe(202);
  return outcomeOf(http, body.id);
}

/** `value`, with each number matched to six places, as linear fits agree with Spark's. */
export function near(value: unknown): unknown {
  if (typeof value === 'number') return expect.closeTo(value, 6);
  if (Array.isArray(value)) return value.map(near);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item)]));
}
