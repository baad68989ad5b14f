import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../validation/errors.ts';
import { parseFormula } from './syntax.ts';
import { expandTerms } from './terms.ts';

const expand = (formula, dot = ['a', 'b', 'c']) => expandTerms(parseFormula(formula).right, dot);
const termsOf = (formula, dot) => expand(formula, dot).terms.map((term) => term.join(':'));
const names = (count) => Array.from({ length: count }, (_, i) => `x${i}`);

describe('what Spark cannot write', () => {
  test('backticks quote any name, and are doubled inside one', () => {
    fc.assert(
      fc.property(fc.string({ minLength: 1, unit: 'binary' }), (name) => {
        const quoted = `\`${name.replaceAll('`', '``')}\``;
        expect(parseFormula(`${quoted} ~ 1`).label).toBe(name);
        expect(expand(`y ~ ${quoted}`).terms).toEqual([[name]]);
      }),
    );
  });

  test('a bare name may be in any script', () => {
    expect(termsOf('무게 ~ 길이:größe + _id.2')).toEqual(['길이:größe', '_id.2']);
  });

  test('a leading minus is allowed, as in R', () => {
    expect(expand('y ~ -1 + a')).toMatchObject({ terms: [['a']], hasIntercept: false });
  });
});

test('n columns crossed to degree d give every subset of up to d', () => {
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 10 }), (n, degree) => {
      const sizes = Array.from({ length: Math.min(n, degree) }, (_, k) => choose(n, k + 1));
      const expected = sizes.reduce((sum, size) => sum + size);
      expect(termsOf(`y ~ (${names(n).join(' + ')})^${degree}`)).toHaveLength(expected);
    }),
  );
});

test('a formula may have thousands of terms', () => {
  expect(termsOf(`y ~ ${names(5000).join(' + ')}`)).toEqual(names(5000));
  expect(termsOf('y ~ .^2', names(100))).toHaveLength(100 + (100 * 99) / 2);
});

test.each([
  ['y ~ a +', /ends where a column/],
  ['y a', /"a" at character 3, where "~" belongs/],
  ['y ~ Weight(g)', /"\(" at character 11.*backticks/],
  ['y ~ (a + b', /ends where an operator or "\)"/],
  ['y ~ `open', /"`" at character 5/],
  ['y ~ a^b', /whole number above 0/],
  ['y ~ 2', /"2" at character 5/],
  [`y ~ ${'('.repeat(10_000)}a`, /nested past the limit/],
  [`y ~ ${names(40).join('*')}`, /too many terms/],
  ['y ~ (a + b - c)^999999999999', /too many terms/],
  ['y ~ (1:1)^999999999999', /too many terms/],
  ['y ~ .^999999999999', /too many terms/],
])('refuses formula %#, and says why', (formula, reason) => {
  expect(() => expand(formula)).toThrow(reason);
});

test('any text gives distinct terms or an error about the formula', () => {
  const pieces = ['a', 'b', '`c d`', '.', '0', '1', '2', '9', '+', '-', ':', '*', '^', '(', ')'];
  const soup = fc.array(fc.constantFrom(...pieces, ' ', '~', '`'), { maxLength: 12 });
  const { grammatical } = fc.letrec((tie) => ({
    grammatical: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(...pieces.slice(0, 6)),
      fc
        .tuple(tie('grammatical'), fc.constantFrom('+', '-', ':', '*'), tie('grammatical'))
        .map((parts) => parts.join(' ')),
      fc.tuple(tie('grammatical'), fc.nat(2)).map(([inner, degree]) => `(${inner})^${degree + 1}`),
    ),
  }));
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    soup.map((parts) => `y ~ ${parts.join('')}`),
    grammatical.map((right) => `y ~ ${right}`),
  );
  let accepted = 0;
  fc.assert(
    fc.property(text, (formula) => {
      let terms = [];
      try {
        terms = expand(formula).terms;
        accepted++;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.faults[0].path).toEqual(['formula']);
      }
      expect(new Set(terms.map((term) => term.toSorted().join())).size).toBe(terms.length);
      for (const term of terms) expect(new Set(term).size).toBe(term.length);
    }),
    { numRuns: 1500 },
  );
  expect(accepted).toBeGreaterThan(300);
});
