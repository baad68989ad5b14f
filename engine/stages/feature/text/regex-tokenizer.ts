import { z } from 'zod';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { defineTransformer } from '../../../pipeline/stage.ts';
import { Pattern } from '../../../text/pattern.ts';
import { within } from '../../../validation/errors.ts';
import { tokenizing } from './tokenizing.ts';

const params = z.strictObject({
  inputCol,
  outputCol,
  pattern: z
    .string()
    .default('\\s+')
    .describe('A Java regular expression, without backreferences or lookaround.'),
  gaps: z
    .boolean()
    .default(true)
    .describe('Whether the pattern matches what lies between tokens, and not the tokens.'),
  minTokenLength: z.int().min(0).default(1).describe('Shorter tokens are left out.'),
  toLowercase: z.boolean().default(true).describe('Whether to put the text in lower case first.'),
});

export const regexTokenizer = defineTransformer({
  type: 'RegexTokenizer',
  family: 'feature',
  help: 'Cuts text into tokens with a regular expression.',
  params,
  ...tokenizing<z.output<typeof params>>(
    ({ pattern: source, gaps, minTokenLength, toLowercase }) => {
      const pattern = within(['pattern'], () => new Pattern(source));
      const isLongEnough = (token: string): boolean => token.length >= minTokenLength;
      return (written) => {
        const text = toLowercase ? written.toLowerCase() : written;
        const tokens = gaps ? pattern.split(text) : pattern.findAll(text);
        return tokens.every(isLongEnough) ? tokens : tokens.filter(isLongEnough);
      };
    },
  ),
});
