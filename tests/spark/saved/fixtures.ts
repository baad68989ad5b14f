import { readFileSync } from 'node:fs';
import type { JsonObject } from '../../../engine/frame/json.ts';
import { CHURN, SEARCH } from './pipelines.ts';

/** Models that real Spark saved, with what it predicts. `npm run record:saved` makes them anew. */
export const FIXTURES = {
  forest: { question: CHURN, spark: 3 },
  search: { question: SEARCH, spark: 4 },
} as const;

export type FixtureName = keyof typeof FIXTURES;

export function fixtureFile(name: string, extension: 'zip' | 'json'): URL {
  return new URL(`./recorded/${name}.${extension}`, import.meta.url);
}

export function fixture(name: FixtureName): { zip: Buffer; answer: JsonObject } {
  return {
    zip: readFileSync(fixtureFile(name, 'zip')),
    answer: JSON.parse(readFileSync(fixtureFile(name, 'json'), 'utf8')),
  };
}
