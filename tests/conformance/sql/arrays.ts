import { table } from '../tables.ts';
import { listed, type Topic } from './topic.ts';

export const arrays: Topic = {
  name: 'arrays',
  table: table({ words: 'array<string>', xs: 'array<double>', ps: 'array<boolean>', k: 'long' }, [
    [['a', 'b', 'c'], [1, 2.5], [true, false], 1],
    [['b', null], [null, Number.NaN, 3], [null], -1],
    [['1'], [0], [false], 0],
    [[], [], [], 2],
    [null, null, null, 1],
    [['a'], [1], [true], null],
  ]),
  expressions: listed(`
    words ; xs ; ps ; size(words) ; cardinality(xs) ; array_size(ps) ; size(k) ; words[0] ; words[k] ; xs[1] * 2
    NOT ps[0] ; k[0] ; get(words, 1) ; get(xs, int(k)) ; element_at(words, 1) ; element_at(words, int(k))
    element_at(words, k) ; try_element_at(xs, int(k)) ; try_element_at(words, -2) ; words IS NULL
    array_contains(words, 'a') ; array_contains(xs, 1) ; array_contains(xs, double('NaN')) ; array_contains(xs, k)
    array_contains(words, 1) ; array_contains(words, NULL) ; array_contains(ps, true)
    array_join(words, '-') ; array_join(words, '-', '?') ; array_join(xs, '-') ; array_max(xs) ; array_min(xs)
    array_max(words) ; array(k, 1) ; array(k, 0.5) ; array(1, NULL)[1] ; array('a', 'b') ; array(true, 1) ; size(array())
    concat(words, array('z')) ; xs || array(k) ; reverse(words) ; coalesce(words, array('none')) ; upper(words)
    try_cast(words AS ARRAY<INT>) ; CAST(ps AS ARRAY<INT>) ; CAST(xs AS DOUBLE) ; CAST(k AS ARRAY<INT>) ; words + 1
    words = array('a') ; xs < array(1, 3) ; if(k > 0, xs, array(k))
  `),
};
