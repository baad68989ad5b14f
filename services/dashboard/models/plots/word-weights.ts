import type { FittedStage } from '../../data/types.ts';
import { entriesOf, type Fitted } from './findings.ts';

/** A rarer word's weight says more about a few rows than about the class. */
const COMMON_WORDS = 1000;

/** The weight of each common word towards a class, the highest first. */
export function wordWeights(
  stages: readonly Pick<FittedStage, 'params' | 'fitted'>[],
  fitted: Fitted,
  chosen: number,
): { label: string; value: number }[] {
  const words = wordsByFeature(stages);
  if (words.size === 0) return [];
  return [...classWeights(fitted, chosen)]
    .flatMap(([index, value]) => {
      const label = words.get(fitted.featureNames?.[index] ?? '');
      return label === undefined ? [] : [{ label, value }];
    })
    .sort((a, b) => b.value - a.value);
}

/** A position is named by its word, which an assembler leads with the column's name. */
function wordsByFeature(
  stages: readonly Pick<FittedStage, 'params' | 'fitted'>[],
): Map<string, string> {
  const prefixes = [
    '',
    ...stages.flatMap(({ params }) => params.inputCols ?? []).map((name) => `${name}_`),
  ];
  const words = stages.flatMap(({ fitted }) =>
    ((fitted.vocabulary ?? []) as string[]).slice(0, COMMON_WORDS),
  );
  return new Map(prefixes.flatMap((prefix) => words.map((word) => [prefix + word, word] as const)));
}

/** With a row of weights for each class, a class's own less the mean of the others'. */
function classWeights(fitted: Fitted, chosen: number): Map<number, number> {
  const { coefficients, coefficientMatrix, theta, sigma = [] } = fitted;
  // A Gaussian model's theta holds means, and not weights.
  const rows = coefficients
    ? [[], coefficients]
    : (coefficientMatrix ?? (sigma.length ? [] : theta) ?? []);
  const weights = new Map<number, number>();
  for (const [k, row] of rows.entries()) {
    const share = k === chosen ? 1 : -1 / (rows.length - 1);
    for (const [index, value] of entriesOf(row)) {
      weights.set(index, (weights.get(index) ?? 0) + share * value);
    }
  }
  return weights;
}
