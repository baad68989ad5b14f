import type { Field } from '../frame/field.ts';
import type { Model } from '../pipeline/model.ts';

/* Free text seldom repeats, so it is followed by its length and by how usual its words are. */

const MOST_WORDS = 200;
const LONGEST_WORD = 40;
/** The start of a long text stands for all of it. */
const MOST_READ = 2000;

/** Whether the model cuts this input into tokens, however indirectly. */
export function isFreeText(model: Model, input: Field): boolean {
  const texts = new Set(input.type === 'string' ? [input.name] : []);
  for (const { field, from } of model.steps.flatMap((step) => step.plan.outputs)) {
    if (!from.some((name) => texts.has(name))) continue;
    if (field.type === 'array<string>') return true;
    if (field.type === 'string') texts.add(field.name);
  }
  return false;
}

function wordsOf(text: string): string[] {
  return (
    text
      .slice(0, MOST_READ)
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? []
  );
}

/** The words that are in the most texts. One that is in a single text may be a name, and is not kept. */
export function commonWords(texts: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) {
    for (const word of new Set(wordsOf(text))) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return [...counts]
    .filter(([word, count]) => count > 1 && word.length <= LONGEST_WORD)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_WORDS)
    .map(([word]) => word);
}

/** The share of a text's words that are among `common`, to two places. */
export function shareAmong(common: ReadonlySet<string>, text: string): number {
  const words = wordsOf(text);
  const known = words.filter((word) => common.has(word)).length;
  return Math.round((100 * known) / Math.max(1, words.length)) / 100;
}
