import { Pattern } from '../../text/pattern.ts';
import { quote } from '../../validation/errors.ts';
import { coerced } from '../coercion.ts';
import { constant, type Expression, strict } from '../expression.ts';
import { LONGEST_RESULT } from '../limits.ts';
import { fail } from '../problem.ts';
import { arrayOf, BOOLEAN, INT, STRING } from '../types.ts';
import { type Definition, type Definitions, define, prepared } from './definition.ts';

/** The first two arguments of each function here. */
function textAndPattern([text, source]: readonly Expression[]): {
  operands: [Expression<string>, Expression<string>];
  patternOf: (source: string) => Pattern;
} {
  const pattern = coerced(source, STRING);
  return {
    operands: [coerced(text, STRING), pattern],
    patternOf: prepared(pattern, (written) => new Pattern(written)),
  };
}

/** The regular expression for a pattern of LIKE. */
function fromLike(source: string, mark: string): Pattern {
  const plain = (point: string): string => (/[!-/:-@[-`{-~]/.test(point) ? `\\${point}` : point);
  const points = [...source];
  let result = '(?s)';
  for (let i = 0; i < points.length; i++) {
    if (points[i] === mark) {
      if (![mark, '%', '_'].includes(points[++i])) {
        fail(`In the pattern ${quote(source)}, ${mark} must come before %, _ or itself.`);
      }
      result += plain(points[i]);
    } else if (points[i] === '%') result += '.*';
    else result += points[i] === '_' ? '.' : plain(points[i]);
  }
  return new Pattern(result);
}

export function like(fold: (text: string) => string): Definition {
  return define([2, 3], (given) => {
    const [text, source, mark = constant(STRING, '\\')] = given.map((it) => coerced(it, STRING));
    const patternOf = prepared(source, (written) => fromLike(fold(written), mark.run() as string));
    return strict(BOOLEAN, [text, source], (value, written) =>
      patternOf(written).matches(fold(value)),
    );
  });
}

/** An empty pattern gives the characters, with no empty piece at the end. */
function characters(text: string, limit: number): string[] {
  const points = [...text];
  if (limit <= 0 || limit >= points.length) return text === '' ? [''] : points;
  return [...points.slice(0, limit - 1), points.slice(limit - 1).join('')];
}

export const PATTERNS: Definitions = {
  'rlike regexp regexp_like': define(2, (given) => {
    const { operands, patternOf } = textAndPattern(given);
    return strict(BOOLEAN, operands, (text, source) => patternOf(source).test(text));
  }),
  regexp_extract: define([2, 3], (given) => {
    const { operands, patternOf } = textAndPattern(given);
    const index = coerced(given[2] ?? constant(INT, 1), INT);
    return strict(
      STRING,
      [...operands, index],
      (text, source, group) => patternOf(source).find(text, group) ?? '',
    );
  }),
  regexp_replace: define(3, (given) => {
    const { operands, patternOf } = textAndPattern(given);
    return strict(STRING, [...operands, coerced(given[2], STRING)], (text, source, replacement) =>
      patternOf(source).replaceAll(text, replacement, LONGEST_RESULT),
    );
  }),
  split: define([2, 3], (given) => {
    const { operands, patternOf } = textAndPattern(given);
    const most = coerced(given[2] ?? constant(INT, -1), INT);
    return strict(arrayOf(STRING), [...operands, most], (text, source, limit) =>
      source === '' ? characters(text, limit) : patternOf(source).split(text, limit || -1),
    );
  }),
};
