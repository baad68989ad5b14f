import type { Table } from './case.ts';
import { generated, sparse, table } from './tables.ts';

export const SENTENCES = table(
  { text: 'string' },
  [
    'The quick brown Fox',
    '  two  spaces, and some at the ends  ',
    'tab\tline\nreturn\r\nfeed\fvertical\u000bend',
    '',
    '   ',
    'no\u00a0break\u3000ideographic\u2003em',
    'ΟΔΟΣ ΣΟΦΟΣ Σ İstanbul ISPARTA ẞ Ǆ',
    '한국어 문장 😀 𐐀𐐁 naïve cafe\u0301',
    "It's 3.50 e-mail: a_b@c.org!",
    'The quick brown Fox',
  ].map((text) => [text]),
);

export const NULL_TEXT = table({ text: 'string' }, [['a b'], [null]]);

export function tokenLists(...lists: (readonly (string | null)[] | null)[]): Table {
  return table(
    { words: 'array<string>' },
    lists.map((list) => [list]),
  );
}

export const TOKEN_LISTS = tokenLists(
  ['I', 'saw', 'THE', 'red', 'balloon', 'the', 'red'],
  [],
  ['', 'a', '', 'ab', 'abc', 'abcd', 'abcde'],
  ["don't", 'İ', 'ı', 'Éa', '한국어', '😀', 'é'.repeat(400)],
  ['alone'],
  ['a b', 'c', 'a', 'b c'],
);

export const NULL_TOKENS = tokenLists(['a', null, 'b', null], ['null', 'b']);
export const NULL_LIST = tokenLists(['a'], null);

/** Documents of 24 terms, each mostly from one of three topics with 8 terms apiece. */
export function corpus(rows: number, layout: (counts: number[]) => unknown = sparse): Table {
  return generated({ features: 24 }, { rows, seed: 12 }, (draw, row) => {
    const counts: number[] = new Array(24).fill(0);
    const main = draw.pick([0, 0, 1, 2]);
    for (let left = row === 3 ? 0 : draw.pick([5, 12, 30]); left > 0; left--) {
      const topic = draw.uniform() < 0.85 ? main : draw.pick([0, 1, 2]);
      counts[8 * topic + Math.floor(8 * draw.uniform() * draw.uniform())]++;
    }
    return [layout(counts)];
  });
}
