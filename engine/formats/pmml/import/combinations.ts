import { argmax } from '../../../linalg/vectors.ts';
import type { Element } from '../element.ts';
import { type Answer, choosing, type Setting } from './answer.ts';
import { divideBySum, median, total, weightedMedian } from './maths.ts';
import { setting as named, unsupported } from './problems.ts';

/** Makes one answer of those of the segments that took part, of which there is at least one. */
export type Combine = (answers: readonly Answer[], weights: readonly number[]) => Answer | null;

type OfNumbers = (values: readonly number[], weights: readonly number[]) => number;

function ofNumbers(method: string, { round }: Setting): OfNumbers | undefined {
  const sum: OfNumbers = (values, weights) => {
    let result = 0;
    for (let i = 0; i < values.length; i++) result = round(result + round(values[i] * weights[i]));
    return result;
  };
  if (method === 'sum' || method === 'weightedSum') return sum;
  if (method === 'median') return median;
  if (method === 'weightedMedian') return weightedMedian;
  if (method !== 'average' && method !== 'weightedAverage') return undefined;
  return (values, weights) => round(sum(values, weights) / total(weights));
}

function numbers(combine: OfNumbers): Combine {
  const answer: Answer = { value: 0 };
  const values: number[] = [];
  return (answers, weights) => {
    values.length = answers.length;
    for (let i = 0; i < answers.length; i++) values[i] = answers[i].value;
    answer.value = combine(values, weights);
    return Number.isNaN(answer.value) ? null : answer;
  };
}

const chanceOf = ({ probabilities }: Answer, k: number): number =>
  probabilities ? (probabilities[k] ?? 0) : Number.NaN;

/** Each fills `result`, which starts as zeros, with the classes' probabilities. */
type OfClasses = (
  answers: readonly Answer[],
  weights: readonly number[],
  result: Float64Array,
) => void;

const vote: OfClasses = (answers, weights, result) => {
  for (let i = 0; i < answers.length; i++) result[answers[i].value] += weights[i];
  divideBySum(result);
};

const average: OfClasses = (answers, weights, result) => {
  const weight = total(weights);
  for (let k = 0; k < result.length; k++) {
    for (let i = 0; i < answers.length; i++) result[k] += weights[i] * chanceOf(answers[i], k);
    result[k] /= weight;
  }
};

/** The class with the best `summary` wins, with the mean distribution of the segments behind that. */
function bySummary(summary: (values: readonly number[]) => number, size: number): Combine {
  return (answers) => {
    const chances = Array.from({ length: size }, (_, k) => answers.map((it) => chanceOf(it, k)));
    const summaries = Float64Array.from(chances, (values) => summary(values));
    if (summaries.some(Number.isNaN)) return null;
    const value = argmax(summaries);
    const best = summaries[value];
    // The median of an even count lies between the two segments that give it.
    const above = chances[value].reduce(
      (least, p) => (p >= best && p < least ? p : least),
      Infinity,
    );
    const below = chances[value].reduce((most, p) => (p <= best && p > most ? p : most), -Infinity);
    const behind = answers.filter((_, i) => [above, below].includes(chances[value][i]));
    const probabilities = new Float64Array(size);
    average(
      behind,
      behind.map(() => 1),
      probabilities,
    );
    return { value, probabilities };
  };
}

function classes(method: string, size: number): Combine | undefined {
  if (method === 'median') return bySummary(median, size);
  if (method === 'max') return bySummary((values) => values.reduce((a, b) => Math.max(a, b)), size);
  if (!/^(majorityVote|weightedMajorityVote|average|weightedAverage)$/.test(method))
    return undefined;
  const fill = isVote(method) ? vote : average;
  const answer: Answer = { value: 0 };
  const probabilities = new Float64Array(size);
  return (answers, weights) => {
    fill(answers, weights, probabilities.fill(0));
    return choosing(answer, probabilities);
  };
}

export const isVote = (method: string): boolean => method.endsWith('Vote');

export function combinationOf(segmentation: Element, method: string, setting: Setting): Combine {
  const { kind } = setting;
  const numeric = kind === 'regression' ? ofNumbers(method, setting) : undefined;
  const combine =
    kind === 'classification'
      ? classes(method, setting.classes.labels.length)
      : numeric && numbers(numeric);
  if (combine) return combine;
  throw unsupported(`${named(segmentation.name, 'multipleModelMethod', method)} for ${kind}`);
}
