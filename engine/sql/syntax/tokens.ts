import { quote } from '../../validation/errors.ts';
import { errorAt } from '../problem.ts';

export interface Token {
  /** A `name` was in backticks, so it is never a keyword. */
  readonly kind: 'word' | 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** Without quotes and escapes. */
  readonly text: string;
  /** What the grammar matches: a symbol, or a word in lower case. Empty for other kinds. */
  readonly key: string;
  readonly at: number;
}

const BLANK = /\s+|--[^\r\n]*/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:bd|[lsydf])?(?![\p{L}\p{N}_.])/iuy;
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy;
const SYMBOL = /<=>|<>|<=|>=|!=|==|\|\||::|[-+*/%=<>!~&|^()[\],.;]/y;
const STRING = /r'[^']*'|r"[^"]*"|'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*"/isy;
const NAME = /`(?:[^`]|``)*`/y;

export function tokenize(statement: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (shape: RegExp, kind?: Token['kind'], read = (text: string) => text): boolean => {
    shape.lastIndex = at;
    const found = shape.exec(statement)?.[0];
    if (found === undefined) return false;
    const key = kind === 'word' || kind === 'symbol' ? found.toLowerCase() : '';
    if (kind) tokens.push({ kind, text: read(found), key, at });
    at += found.length;
    return true;
  };
  while (at < statement.length) {
    if (statement.startsWith('/*', at)) {
      at = endOfComment(statement, at);
      continue;
    }
    const isToken =
      take(BLANK) ||
      take(STRING, 'string', unquoted) ||
      take(NAME, 'name', (text) => text.slice(1, -1).replaceAll('``', '`')) ||
      take(NUMBER, 'number') ||
      take(WORD, 'word') ||
      take(SYMBOL, 'symbol');
    if (isToken) continue;
    const [character] = statement.slice(at, at + 2);
    const isQuote = '\'"`'.includes(character);
    const detail = isQuote
      ? 'This quote is not closed.'
      : `${quote(character)} has no meaning here.`;
    throw errorAt(statement, at, detail);
  }
  return [...tokens, { kind: 'end', text: '', key: '', at }];
}

/** Comments nest. */
function endOfComment(statement: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(statement); mark; mark = marks.exec(statement)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw errorAt(statement, start, 'This comment is not closed.');
}

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U(000[\da-fA-F]{5})|([01][0-7]{2})|(.))|''|""/gs;
/** `\%` and `\_` keep their backslash, for LIKE. */
const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

function unquoted(literal: string): string {
  const [mark] = literal;
  if (mark === 'r' || mark === 'R') return literal.slice(2, -1);
  return literal
    .slice(1, -1)
    .replace(ESCAPE, (whole, short?: string, long?: string, octal?: string, other?: string) => {
      if (other) return ESCAPED[other] ?? other;
      const code = short ?? long ?? octal;
      if (code) return String.fromCodePoint(Number.parseInt(code, octal ? 8 : 16));
      return whole[0] === mark ? mark : whole;
    });
}
