import type { StringColumn } from '../../../frame/column.ts';
import { reserve } from '../../../frame/column-builder.ts';
import type { Accepts } from '../../../pipeline/column-plan.ts';
import { nullError } from '../../../pipeline/row.ts';
import type { Stage } from '../../../pipeline/stage.ts';
import { InputError } from '../../../validation/errors.ts';
import { Dictionary } from './dictionary.ts';
import { type TokenColumn, tokenColumn } from './tokens.ts';

const TEXT: Accepts = { types: ['string'], wording: 'a text column' };

type Tokenize = (text: string) => string[];

/** The work of a stage that cuts text into tokens. `tokenizerFor` throws on params that are wrong. */
export function tokenizing<P extends { inputCol: string; outputCol: string }>(
  tokenizerFor: (params: P) => Tokenize,
): Pick<Stage<P>, 'plan' | 'bind' | 'transform'> {
  return {
    plan(params, columns) {
      tokenizerFor(params);
      columns.read('inputCol', TEXT);
      columns.add('outputCol', { type: 'array<string>' });
    },

    bind(params, _, row) {
      const input = row.string(params.inputCol);
      const output = row.array(params.outputCol);
      const tokenize = tokenizerFor(params);
      return () => {
        if (input.value === null) throw nullError(params.inputCol);
        output.value = tokenize(input.value);
        return true;
      };
    },

    transform(params, _, frame) {
      const texts = frame.strings(params.inputCol);
      if (texts.codes.includes(-1)) return undefined;
      const tokens = tokenizeAll(texts, tokenizerFor(params));
      return tokens && new Map([[params.outputCol, tokens]]);
    },
  };
}

/** Cuts each distinct text once. Undefined if one is refused. */
function tokenizeAll(texts: StringColumn, tokenize: Tokenize): TokenColumn | undefined {
  const dictionary = new Dictionary();
  const firstRows = new Int32Array(texts.dictionary.length).fill(-1);
  const offsets = new Int32Array(texts.codes.length + 1);
  let codes = new Int32Array(texts.codes.length);
  for (let row = 0, end = 0; row < texts.codes.length; offsets[++row] = end) {
    const text = texts.codes[row];
    const first = firstRows[text];
    if (first >= 0) {
      codes = reserve(codes, end + offsets[first + 1] - offsets[first]);
      for (let k = offsets[first]; k < offsets[first + 1]; k++) codes[end++] = codes[k];
      continue;
    }
    firstRows[text] = row;
    const tokens = unlessRefused(tokenize, texts.dictionary[text]);
    if (!tokens) return undefined;
    codes = reserve(codes, end + tokens.length);
    for (const token of tokens) codes[end++] = dictionary.codeOf(token);
  }
  return tokenColumn(offsets, codes, dictionary.terms);
}

function unlessRefused(tokenize: Tokenize, text: string): string[] | undefined {
  try {
    return tokenize(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
