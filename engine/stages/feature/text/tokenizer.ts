import { z } from 'zod';
import { inputCol, outputCol } from '../../../pipeline/params.ts';
import { defineTransformer } from '../../../pipeline/stage.ts';
import { Pattern } from '../../../text/pattern.ts';
import { tokenizing } from './tokenizing.ts';

const params = z.strictObject({ inputCol, outputCol });

export const tokenizer = defineTransformer({
  type: 'Tokenizer',
  family: 'feature',
  help: 'Puts text in lower case and cuts it at each space. Two in a row leave an empty token.',
  params,
  ...tokenizing<z.output<typeof params>>(() => {
    const space = new Pattern('\\s');
    return (text) => space.split(text.toLowerCase());
  }),
});
