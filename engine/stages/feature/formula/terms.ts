import { paramError } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import type { Expression, Operator } from './syntax.ts';

/** The columns that are multiplied. One alone is a main effect. */
export type Term = readonly string[];

export interface Expansion {
  /** In the order written, each once. */
  readonly terms: readonly Term[];
  readonly hasIntercept: boolean;
  /** Every column that the formula names, removed ones too. */
  readonly mentioned: readonly string[];
}

/** Stands for each of the dot's columns in turn. */
const DOT = null;
type Factors = readonly (string | typeof DOT)[];

/** One entry of the formula once it is multiplied out. */
type Entry = { readonly isRemoved: boolean } & (
  | { readonly factors: Factors }
  | { readonly isOn: boolean }
);

/** Bounds time and memory, as `*`, `^` and `.` make a short formula exponentially long. */
const MOST_WORK = 500_000;
const MOST_TERMS = 10_000;

type Spend = (work: number) => void;

/** Multiplies the expression out, with `.` standing for `dotColumns`. */
export function expandTerms(expression: Expression, dotColumns: readonly string[]): Expansion {
  let workLeft = MOST_WORK;
  const spend: Spend = (work) => {
    workLeft -= work;
    if (workLeft < 0) throw tooLarge();
  };
  const mentioned = new Set<string>();
  const terms = new Map<string, Term>();
  const everAdded = new Set<string>();
  let hasIntercept = true;
  for (const entry of entriesOf(expression, spend, mentioned)) {
    if ('isOn' in entry) {
      hasIntercept = entry.isOn !== entry.isRemoved;
      continue;
    }
    for (const term of withDots(entry.factors, dotColumns, spend)) {
      const key = keyOf(term);
      // In Spark a removed main effect can be added again, and a removed interaction cannot.
      const isNew = term.length === 1 ? !terms.has(key) : !everAdded.has(key);
      if (entry.isRemoved) terms.delete(key);
      else if (isNew) terms.set(key, term);
      if (!entry.isRemoved) everAdded.add(key);
    }
  }
  if (terms.size > MOST_TERMS) throw tooLarge();
  return { terms: [...terms.values()], hasIntercept, mentioned: [...mentioned] };
}

function tooLarge(): Error {
  const advice = 'Cross fewer columns, or to a lower degree.';
  const problem = `The formula multiplies out to too many terms: the limit is ${grouped(MOST_TERMS)}`;
  return paramError(['formula'], `${problem}. ${advice}`);
}

function entriesOf(expression: Expression, spend: Spend, mentioned: Set<string>): Entry[] {
  switch (expression.kind) {
    case 'column':
      mentioned.add(expression.name);
      return [{ isRemoved: false, factors: [expression.name] }];
    case 'dot':
      return [{ isRemoved: false, factors: [DOT] }];
    case 'intercept':
      return [{ isRemoved: false, isOn: expression.isOn }];
    case 'power': {
      const base = entriesOf(expression.base, spend, mentioned);
      let entries = base;
      for (let degree = 1; degree < expression.degree; degree++) {
        entries = withoutRepeats(apply('*', [...entries], base, spend));
      }
      return entries;
    }
    case 'chain':
      return expression.rest.reduce(
        (left, [operator, right]) =>
          apply(operator, left, entriesOf(right, spend, mentioned), spend),
        expression.first ? entriesOf(expression.first, spend, mentioned) : [],
      );
  }
}

/** May extend `left` in place, which keeps a long sum linear. */
function apply(operator: Operator, left: Entry[], right: readonly Entry[], spend: Spend): Entry[] {
  spend(1 + right.length);
  const products = operator === ':' || operator === '*' ? multiply(left, right, spend) : [];
  if (operator === ':') return products;
  for (const entry of right) left.push(operator === '-' ? { ...entry, isRemoved: true } : entry);
  for (const entry of products) left.push(entry);
  return left;
}

/** A product with 0 or 1 vanishes, and one with a removed entry is removed. */
function multiply(left: readonly Entry[], right: readonly Entry[], spend: Spend): Entry[] {
  spend(left.length * right.length);
  return left.flatMap((a) =>
    right.flatMap((b) => {
      if ('isOn' in a || 'isOn' in b) return [];
      spend(a.factors.length + b.factors.length);
      const added = b.factors.filter((factor) => factor === DOT || !a.factors.includes(factor));
      return [{ isRemoved: a.isRemoved || b.isRemoved, factors: [...a.factors, ...added] }];
    }),
  );
}

/** Repeats matter only around a removal. Dropping the others keeps a high power small. */
function withoutRepeats(entries: Entry[]): Entry[] {
  if (entries.some((entry) => entry.isRemoved || 'isOn' in entry)) return entries;
  return firstOfEach(entries, (entry) => ('factors' in entry ? entry.factors : []));
}

/** The terms that `factors` stand for, shortest first. */
function withDots(factors: Factors, dotColumns: readonly string[], spend: Spend): Term[] {
  return factors.reduceRight(
    (tails: Term[], factor) => {
      const heads = factor === DOT ? dotColumns : [factor];
      spend(heads.length * tails.reduce((sum, tail) => sum + 1 + tail.length, 0));
      const terms = heads.flatMap((head) => tails.map((tail) => [...new Set([head, ...tail])]));
      return firstOfEach(terms, (term) => term).sort((a, b) => a.length - b.length);
    },
    [[]],
  );
}

function firstOfEach<T>(items: readonly T[], factorsOf: (item: T) => Factors): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(factorsOf(item))).size);
}

/** The same for a:b as for b:a. */
function keyOf(factors: Factors): string {
  return JSON.stringify(factors.toSorted());
}
