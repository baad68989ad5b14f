import { limitOn } from '../../../limits.ts';
import { type InputError, paramError, quote } from '../../../validation/errors.ts';

/*
 * formula = [name] "~" sum        cross = interact {"*" interact}     power = atom ["^" degree]
 * sum = ["-"] cross {("+" | "-") cross}    interact = power {":" power}
 * atom = name | "." | "0" | "1" | "(" sum ")"
 */

export type Operator = '+' | '-' | '*' | ':';

export type Expression =
  | { readonly kind: 'column'; readonly name: string }
  | { readonly kind: 'dot' }
  | { readonly kind: 'intercept'; readonly isOn: boolean }
  | { readonly kind: 'power'; readonly base: Expression; readonly degree: number }
  /** Applied from left to right, and flat, so that a long formula is not a deep one. */
  | { readonly kind: 'chain'; readonly first?: Expression; readonly rest: readonly Operation[] };

type Operation = readonly [operator: Operator, operand: Expression];

export interface Formula {
  readonly label?: string;
  readonly right: Expression;
}

interface Token {
  readonly kind: 'name' | 'number' | 'symbol' | 'end';
  readonly text: string;
  readonly position: number;
}

const TOKEN =
  /(?<bare>\.?[\p{L}_][\p{L}\p{M}\p{N}._]*)|`(?<quoted>(?:[^`]|``)+)`|(?<digits>\d+)|\S/gu;

function tokensOf(text: string): Token[] {
  const tokens = Array.from(text.matchAll(TOKEN), (match): Token => {
    const { bare, quoted, digits } = match.groups ?? {};
    const name = bare ?? quoted?.replaceAll('``', '`');
    const kind = name ? 'name' : digits ? 'number' : 'symbol';
    return { kind, text: name ?? match[0], position: match.index };
  });
  return [...tokens, { kind: 'end', text: '', position: text.length }];
}

export function parseFormula(text: string): Formula {
  const tokens = tokensOf(text);
  let next = 0;

  function accept<S extends string>(...symbols: S[]): S | undefined {
    const { kind, text } = tokens[next];
    const found = kind === 'symbol' ? symbols.find((symbol) => symbol === text) : undefined;
    if (found) next++;
    return found;
  }

  function chain(operators: Operator[], operand: () => Expression, isSigned = false): Expression {
    const first = isSigned ? undefined : operand();
    const rest: Operation[] = [];
    for (let operator = accept(...operators); operator; operator = accept(...operators)) {
      rest.push([operator, operand()]);
    }
    return first && rest.length === 0 ? first : { kind: 'chain', first, rest };
  }

  function sum(depth: number): Expression {
    const isSigned = tokens[next].kind === 'symbol' && tokens[next].text === '-';
    return chain(['+', '-'], () => chain(['*'], () => chain([':'], () => power(depth))), isSigned);
  }

  function power(depth: number): Expression {
    const base = atom(depth);
    if (!accept('^')) return base;
    const token = tokens[next++];
    const degree = token.kind === 'number' ? Number(token.text) : 0;
    if (degree < 1) throw unexpected(token, 'a whole number above 0');
    return { kind: 'power', base, degree };
  }

  function atom(depth: number): Expression {
    if (accept('.')) return { kind: 'dot' };
    if (accept('(')) {
      const { most, wording } = limitOn('formulaDepth');
      if (depth === most) throw paramError(['formula'], `Parentheses are nested past ${wording}.`);
      const inner = sum(depth + 1);
      if (accept(')')) return inner;
      throw unexpected(tokens[next], 'an operator or ")"');
    }
    const token = tokens[next++];
    if (token.kind === 'name') return { kind: 'column', name: token.text };
    if (token.text === '0' || token.text === '1')
      return { kind: 'intercept', isOn: token.text === '1' };
    throw unexpected(token, 'a column, ".", 0, 1 or "("');
  }

  const label = tokens[0].kind === 'name' ? tokens[next++].text : undefined;
  if (!accept('~')) throw unexpected(tokens[next], '"~"');
  const right = sum(0);
  if (tokens[next].kind !== 'end') throw unexpected(tokens[next], 'one of + - : * ^');
  return { label, right };
}

function unexpected({ kind, text, position }: Token, expected: string): InputError {
  if (kind === 'end') return paramError(['formula'], `The formula ends where ${expected} belongs.`);
  const problem = `The formula has ${quote(text)} at character ${position + 1}, where ${expected} belongs.`;
  const advice = 'Write a name that has spaces or signs in backticks, as in `Weight(g)`.';
  return paramError(['formula'], `${problem} ${advice}`);
}
