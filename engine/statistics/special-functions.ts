/*
 * These are written out because the packages fall short: stdlib's incomplete gamma is 2% out near
 * a = 2,500, and the WebAssembly build of Cephes throws on underflow.
 */

const MOST_TERMS = 100_000;

/** The least argument at which four terms of Stirling's series are exact in a double. */
const STIRLING_FROM = 25;

/** What ln Γ(x) has beyond (x − ½) ln x − x + ½ ln 2π. */
function stirlingSeries(x: number): number {
  return 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
}

/** ln Γ(x), for an x that is not negative. */
export function logGamma(x: number): number {
  if (!(x >= 0)) return Number.NaN;
  if (x === Infinity) return x;
  let raised = x;
  let factors = 1;
  while (raised < STIRLING_FROM) factors *= raised++;
  const rest = Math.log(2 * Math.PI) / 2 + stirlingSeries(raised) - Math.log(factors);
  return (raised - 0.5) * Math.log(raised) - raised + rest;
}

/** The regularised upper incomplete gamma function, Q(a, x). */
export function upperIncompleteGamma(a: number, x: number): number {
  if (x === Infinity) return 0;
  const front = gammaFront(a, x);
  if (!(front > 0)) return x < a ? 1 - front : front;
  return x < a + 1 ? 1 - front * gammaSeries(a, x) : front / gammaFraction(a, x);
}

/** xᵃ e⁻ˣ / Γ(a). For a large a, the large terms of its logarithm are cancelled on paper. */
function gammaFront(a: number, x: number): number {
  if (a < STIRLING_FROM) return Math.exp(a * Math.log(x) - x - logGamma(a));
  const excess = (x - a) / a;
  const exponent = a * (Math.log1p(excess) - excess) - stirlingSeries(a);
  return Math.sqrt(a / (2 * Math.PI)) * Math.exp(exponent);
}

/** Σ xⁿ / (a (a + 1) … (a + n)). */
function gammaSeries(a: number, x: number): number {
  let term = 1 / a;
  let sum = term;
  for (let n = 1; n <= MOST_TERMS && sum + term > sum; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return sum;
}

/** Legendre's x + 1 − a + (a − 1) / (x + 3 − a + 2 (a − 2) / (x + 5 − a + …)), by Lentz's method. */
function gammaFraction(a: number, x: number): number {
  let value = x + 1 - a;
  let numerators = value;
  let denominators = Infinity;
  for (let n = 1; n <= MOST_TERMS; n++) {
    const whole = x + 2 * n + 1 - a;
    numerators = whole + (n * (a - n)) / numerators;
    denominators = whole + (n * (a - n)) / denominators;
    value *= numerators / denominators;
    if (Math.abs(numerators / denominators - 1) <= Number.EPSILON) break;
  }
  return value;
}

/**
 * The regularised incomplete beta function at x = 1 / (1 + odds). The odds give both x and 1 − x
 * without a subtraction, which would cost digits.
 */
export function incompleteBeta(odds: number, a: number, b: number): number {
  const logFront = -a * Math.log1p(odds) - b * Math.log1p(1 / odds) - logBeta(a, b);
  const front = Math.exp(logFront);
  const x = 1 / (1 + odds);
  // The fraction converges quickly only below about the mean, and I(x; a, b) = 1 − I(1 − x; b, a).
  if (x < (a + 1) / (a + b + 2)) return front / (a * betaFraction(x, a, b));
  return 1 - front / (b * betaFraction(odds * x, b, a));
}

/** 1 + d₁ / (1 + d₂ / (1 + …)), with the terms of DLMF 8.17.23, by Lentz's method. */
function betaFraction(x: number, a: number, b: number): number {
  let value = 1;
  let numerators = 1;
  let denominators = Infinity;
  for (let n = 1; n <= MOST_TERMS; n++) {
    const m = n >> 1;
    const term =
      (x * (n % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + n - 1) * (a + n));
    numerators = 1 + term / numerators;
    denominators = 1 + term / denominators;
    value *= numerators / denominators;
    if (n % 2 === 1 && Math.abs(numerators / denominators - 1) <= 4 * Number.EPSILON) break;
  }
  return value;
}

/** ln B(a, b) by Stirling's formula, with the large terms of its three gammas cancelled on paper. */
function logBeta(a: number, b: number): number {
  if (a < STIRLING_FROM) return logBeta(a + 1, b) + Math.log1p(b / a);
  if (b < STIRLING_FROM) return logBeta(a, b + 1) + Math.log1p(a / b);
  const series = stirlingSeries(a) + stirlingSeries(b) - stirlingSeries(a + b);
  const powers = -(a - 0.5) * Math.log1p(b / a) - (b - 0.5) * Math.log1p(a / b);
  return powers + Math.log((2 * Math.PI) / (a + b)) / 2 + series;
}
