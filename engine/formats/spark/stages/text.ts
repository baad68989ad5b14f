import { countVectorizer } from '../../../stages/feature/text/count-vectorizer.ts';
import { hashingTf } from '../../../stages/feature/text/hashing-tf.ts';
import { idf } from '../../../stages/feature/text/idf.ts';
import { nGram } from '../../../stages/feature/text/ngram.ts';
import { regexTokenizer } from '../../../stages/feature/text/regex-tokenizer.ts';
import { stopWordsRemover } from '../../../stages/feature/text/stop-words-remover.ts';
import { tokenizer } from '../../../stages/feature/text/tokenizer.ts';
import { arrayOf, LONG, listOf, STRING } from '../cells.ts';
import { declare, oneRow } from '../declaration.ts';
import { VECTOR } from '../linalg.ts';

export const TEXT_STAGES = [
  declare(tokenizer, 'feature.Tokenizer'),
  declare(regexTokenizer, 'feature.RegexTokenizer'),
  declare(stopWordsRemover, 'feature.StopWordsRemover'),
  declare(nGram, 'feature.NGram'),
  declare(hashingTf, 'feature.HashingTF', {
    clues: ({ inputCol: name }) => [
      { name, doubt: 'HashingTF does not save the type of its terms' },
    ],
  }),
  declare(countVectorizer, 'feature.CountVectorizerModel', oneRow({ vocabulary: listOf(STRING) })),
  declare(idf, 'feature.IDFModel', {
    ...oneRow({ idf: VECTOR, docFreq: arrayOf<Float64Array>(LONG, Float64Array), numDocs: LONG }),
    width: (fitted) => fitted.idf.length,
  }),
];
