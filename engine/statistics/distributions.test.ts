import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  chiSquaredTail,
  fTail,
  normalCdf,
  normalQuantile,
  twoSidedPValue,
} from './distributions.ts';
import { logGamma } from './special-functions.ts';

describe("Student's t", () => {
  test('equals the closed forms for 1 and 2 degrees of freedom', () => {
    fc.assert(
      fc.property(fc.double({ min: -1e6, max: 1e6, noNaN: true }), (t) => {
        const root = Math.sqrt(2 + t * t);
        const cauchy = (2 / Math.PI) * Math.atan(1 / Math.abs(t));
        expect(twoSidedPValue(t, 1) / cauchy).toBeCloseTo(1, 11);
        expect(twoSidedPValue(t, 2) / (2 / (root * (root + Math.abs(t))))).toBeCloseTo(1, 11);
      }),
    );
  });

  test.each([
    [2.5, 7, 0.04099221858575289],
    [0.3, 115, 0.7647187520045171],
    [1.96, 1000000, 0.04999606758526985],
    [0.5, 10000000, 0.6170750884540148],
    [30, 400, 2.0106571435779867e-104],
  ])("equals SciPy's for t = %d with %d degrees of freedom", (t, degrees, expected) => {
    expect(twoSidedPValue(t, degrees) / expected).toBeCloseTo(1, 9);
  });

  test('takes the limits, and has no value without a degree of freedom', () => {
    expect([0, Infinity, Number.NaN].map((t) => twoSidedPValue(t, 5))).toEqual([1, 0, Number.NaN]);
    expect(twoSidedPValue(1, 0)).toBeNaN();
  });
});

test('logGamma gives factorials, and √π at one half', () => {
  let logFactorial = 0;
  for (let n = 1; n <= 60; logFactorial += Math.log(n++)) {
    expect(logGamma(n)).toBeCloseTo(logFactorial, 12);
  }
  expect(logGamma(0.5)).toBeCloseTo(Math.log(Math.PI) / 2, 13);
  expect([0, Infinity, -1].map(logGamma)).toEqual([Infinity, Infinity, Number.NaN]);
});

describe('chi-squared', () => {
  test('with 2k degrees of freedom is the chance of fewer than k Poisson events', () => {
    const rates = fc.double({ min: 0, max: 300, noNaN: true });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 200 }), rates, (k, rate) => {
        let [sum, term] = [0, Math.exp(-rate)];
        for (let n = 1; n <= k; term *= rate / n++) sum += term;
        expect(chiSquaredTail(2 * rate, 2 * k) / sum).toBeCloseTo(1, 11);
      }),
    );
  });

  test.each([
    [3.84, 1, 0.05004352124870519],
    [0.2, 7, 0.9999748437491691],
    [60, 45, 0.06656614091100047],
    [4947.080544857741, 5000, 0.7000000000000007],
    [1002000, 1000000, 0.07871866138612969],
    [900, 12, 5.743889192091003e-185],
  ])("equals SciPy's at %d with %d degrees of freedom", (x, degrees, expected) => {
    expect(chiSquaredTail(x, degrees) / expected).toBeCloseTo(1, 11);
  });

  test('takes the limits', () => {
    const tails = [0, 1e300, Infinity, Number.NaN].map((x) => chiSquaredTail(x, 3));
    expect(tails).toEqual([1, 0, 0, Number.NaN]);
  });
});

test.each([
  [3.2, 4, 17, 0.03940257036466549],
  [0.4, 9, 1000000, 0.9357160706625832],
  [1.05, 999, 5000, 0.15584228581732937],
  [250, 3, 400, 2.4208615403817413e-91],
])("F equals SciPy's at %d with %d and %d degrees of freedom", (x, above, below, expected) => {
  expect(fTail(x, above, below) / expected).toBeCloseTo(1, 10);
});

describe('the normal distribution', () => {
  test.each([
    [-37, 5.7255712225239266e-300],
    [-8, 6.22096057427174e-16],
    [-1.9599639845400545, 0.025],
    [-1, 0.15865525393145707],
    [0.3, 0.6179114221889526],
    [1.2815515655446004, 0.9],
  ])("equals SciPy's at %d, both ways", (x, probability) => {
    expect(normalCdf(x) / probability).toBeCloseTo(1, 12);
    expect(normalQuantile(probability)).toBeCloseTo(x, 13);
  });

  test('has a quantile that undoes its cdf', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -37_000, max: 2000 }),
        fc.constantFrom(1e-3, 1e-4),
        (n, unit) => {
          expect(normalQuantile(normalCdf(n * unit))).toBeCloseTo(n * unit, 13);
        },
      ),
    );
  });

  test('takes the limits', () => {
    expect([-Infinity, 0, 50, Number.NaN].map(normalCdf)).toEqual([0, 0.5, 1, Number.NaN]);
    expect([0, 0.5, 1, 2].map(normalQuantile)).toEqual([-Infinity, 0, Infinity, Number.NaN]);
    expect(normalQuantile(Number.MIN_VALUE)).toBeCloseTo(-38.467, 2);
  });
});
