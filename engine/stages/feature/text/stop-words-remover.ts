import { z } from 'zod';
import type { Column } from '../../../frame/column.ts';
import { bindPairs, columnPairParams, columnPairs } from '../../../pipeline/column-pairs.ts';
import { nullError } from '../../../pipeline/row.ts';
import { defineTransformer } from '../../../pipeline/stage.ts';
import { ENGLISH_STOP_WORDS } from './english-stop-words.ts';
import { presentTokens, TOKENS, type TokenColumn, tokenColumn } from './tokens.ts';

const params = z.strictObject({
  ...columnPairParams,
  stopWords: z
    .array(z.string())
    .default([...ENGLISH_STOP_WORDS])
    .describe('The words to leave out. By default, common English ones.'),
  caseSensitive: z.boolean().default(false).describe('Whether a token must match in case too.'),
  locale: z
    .string()
    .regex(/^([a-z]{2,3}(_[\w#-]+)?)?$/, 'A locale is written like en, tr or en_US')
    .default('en')
    .describe('Whose rules of case apply. Only `tr`, `az` and `lt` have their own.'),
});

export const stopWordsRemover = defineTransformer({
  type: 'StopWordsRemover',
  family: 'feature',
  help: 'Leaves the listed words out of each list of tokens.',
  params,

  plan(params, columns) {
    const pairs = columnPairs(params);
    for (const { input } of pairs) columns.read(input, TOKENS);
    for (const { input, output } of pairs) {
      columns.add(output, { type: 'array<string>' }, [input.name]);
    }
  },

  bind(params, _, row) {
    const keeps = keeper(params);
    return bindPairs(params, row, (inputCol, outputCol) => {
      const input = row.array(inputCol);
      const output = row.array(outputCol);
      return () => {
        if (input.value === null) throw nullError(inputCol);
        output.value = (input.value as (string | null)[]).filter(keeps);
        return true;
      };
    });
  },

  transform(params, _, frame) {
    const keeps = keeper(params);
    const columns = new Map<string, Column>();
    for (const { input, output } of columnPairs(params)) {
      const tokens = frame.has(input.name) && presentTokens(frame, input.name);
      if (!tokens) return undefined;
      columns.set(output.name, filterTokens(tokens, keeps));
    }
    return columns;
  },
});

type Keeps = (token: string | null) => boolean;

function keeper({ stopWords, caseSensitive, locale }: z.output<typeof params>): Keeps {
  const fold = caseSensitive ? (word: string): string => word : lowerCaser(locale);
  const stopped = new Set(stopWords.map(fold));
  return (token) => token === null || !stopped.has(fold(token));
}

/** Spark takes the whole name for a language, so `tr_TR` has no rules of its own. */
function lowerCaser(locale: string): (word: string) => string {
  if (['tr', 'az', 'lt'].includes(locale)) return (word) => word.toLocaleLowerCase(locale);
  return (word) => word.toLowerCase();
}

function filterTokens({ offsets, items }: TokenColumn, keeps: Keeps): TokenColumn {
  const isKept = Uint8Array.from(items.dictionary, (token) => Number(keeps(token)));
  const ends = new Int32Array(offsets.length);
  const codes = new Int32Array(items.codes.length);
  for (let row = 1, end = 0; row < offsets.length; ends[row++] = end) {
    for (let k = offsets[row - 1]; k < offsets[row]; k++) {
      const code = items.codes[k];
      if (code < 0 || isKept[code] === 1) codes[end++] = code;
    }
  }
  return tokenColumn(ends, codes, items.dictionary);
}
