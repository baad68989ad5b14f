import { z } from 'zod';
import type { Scalar } from '../../../frame/slot.ts';
import { takeIntegers } from '../../../frame/take.ts';
import { native } from '../../../native/addon.ts';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { nullError } from '../../../pipeline/row.ts';
import { defineTransformer } from '../../../pipeline/stage.ts';
import { Dictionary } from './dictionary.ts';
import { presentTokens, TOKENS, tokenColumn } from './tokens.ts';

/** The output is n times the size of the input. */
const LONGEST_RUN = 100;

export const nGram = defineTransformer({
  type: 'NGram',
  family: 'feature',
  help: 'Lists each run of n tokens, joined by spaces. A shorter list has none.',
  params: z.strictObject({
    inputCol,
    outputCol,
    n: z.int().min(1).max(LONGEST_RUN).default(2).describe('How many tokens make a run.'),
  }),

  plan(_, columns) {
    columns.read('inputCol', TOKENS);
    columns.add('outputCol', { type: 'array<string>' });
  },

  bind({ inputCol, outputCol, n }, _, row) {
    const input = row.array(inputCol);
    const output = row.array(outputCol);
    const tokenAt = (k: number): Scalar => (input.value as Scalar[])[k];
    return () => {
      if (input.value === null) throw nullError(inputCol);
      const runs: string[] = [];
      for (let k = 0; k + n <= input.value.length; k++) runs.push(joinRun(tokenAt, k, n));
      output.value = runs;
      return true;
    };
  },

  transform({ inputCol, outputCol, n }, _, frame) {
    const tokens = presentTokens(frame, inputCol);
    if (!tokens) return undefined;
    const { codes, dictionary: words } = tokens.items;
    const { offsets, runs, starts } = native().numberRuns(tokens.offsets, codes, n);
    // Runs of different tokens still have the same text where a token holds a space.
    const dictionary = new Dictionary();
    const tokenAt = (k: number): Scalar => (codes[k] < 0 ? null : words[codes[k]]);
    const codeOfRun = starts.map((start) => dictionary.codeOf(joinRun(tokenAt, start, n)));
    const column = tokenColumn(offsets, takeIntegers(codeOfRun, runs), dictionary.terms);
    return new Map([[outputCol, column]]);
  },
});

/** A null token is spelt out, as in Spark. */
function joinRun(tokenAt: (k: number) => Scalar, start: number, n: number): string {
  let text = `${tokenAt(start)}`;
  for (let k = start + 1; k < start + n; k++) text += ` ${tokenAt(k)}`;
  return text;
}
