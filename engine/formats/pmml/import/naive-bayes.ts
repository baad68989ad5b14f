import { softmax } from '../../../linalg/vectors.ts';
import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { type Core, classifying, type Setting } from './answer.ts';
import { childOf, childrenOf, choiceOf, numberOf, optionalChild, required } from './attributes.ts';
import { bindTyped } from './expressions.ts';
import { malformed } from './problems.ts';
import { asNumber, literal, type Source, type Value } from './values.ts';

/** Adds each class's log likelihood of one input. A missing or unlisted value adds nothing. */
type Evidence = (scores: Float64Array) => void;

interface Bayes {
  readonly classCount: number;
  /** Stands for a count of 0, and is the least that a density counts for. */
  readonly threshold: number;
  classOf(entry: Element): number;
}

function countsIn(holder: Element, { classCount, classOf }: Bayes): Float64Array {
  const counts = new Float64Array(classCount);
  for (const entry of childOf(holder, 'TargetValueCounts').children) {
    counts[classOf(entry)] = numberOf(entry, 'count');
  }
  return counts;
}

function ofCategories(pairs: readonly Element[], { type, get }: Source, bayes: Bayes): Evidence {
  const table = new Map<Value, Float64Array>(
    pairs.map((pair) => [literal(required(pair, 'value'), type), countsIn(pair, bayes)]),
  );
  const totals = new Float64Array(bayes.classCount);
  for (const counts of table.values())
    for (const [k, count] of counts.entries()) totals[k] += count;
  for (const [value, counts] of table) {
    const shares = counts.map((count, k) => (count === 0 ? bayes.threshold : count / totals[k]));
    table.set(value, shares.map(Math.log));
  }
  return addingFrom(table, get);
}

function addingFrom(table: ReadonlyMap<Value, Float64Array>, get: () => Value): Evidence {
  return (scores) => {
    const logs = table.get(get());
    if (logs) for (let k = 0; k < logs.length; k++) scores[k] += logs[k];
  };
}

/** A class whose values never varied has no density, and its score stays as it is. */
function ofNumbers(stats: Element, source: Source, { threshold, classOf }: Bayes): Evidence {
  const get = asNumber(source);
  const curves = stats.children
    .map((stat) => {
      const curve = childOf(stat, 'GaussianDistribution');
      const [mean, variance] = [numberOf(curve, 'mean'), numberOf(curve, 'variance')];
      return { k: classOf(stat), mean, variance, peak: -Math.log(2 * Math.PI * variance) / 2 };
    })
    .filter(({ variance }) => variance > 0);
  const least = Math.log(threshold);
  return (scores) => {
    const x = get();
    if (x === null) return;
    for (const { k, mean, variance, peak } of curves) {
      scores[k] += Math.max(peak - (x - mean) ** 2 / (2 * variance), least);
    }
  };
}

function bindInput(input: Element, { scope }: Setting, bayes: Bayes): Evidence {
  const binned = optionalChild(input, 'DerivedField');
  const source = binned ? bindTyped(binned, scope) : scope.find(required(input, 'fieldName'));
  const stats = optionalChild(input, 'TargetValueStats');
  const pairs = childrenOf(input, 'PairCounts');
  scope.globals.run.spend((pairs.length + 1) * bayes.classCount);
  return stats ? ofNumbers(stats, source, bayes) : ofCategories(pairs, source, bayes);
}

/** There is no answer if the evidence rules out every class. */
function summing(priors: Float64Array, evidence: readonly Evidence[]): Evidence {
  return (scores) => {
    scores.set(priors);
    for (let j = 0; j < evidence.length; j++) evidence[j](scores);
    if (scores.some(Number.isFinite)) softmax(scores, scores);
    else scores.fill(Number.NaN);
  };
}

export function bindNaiveBayes(model: Element, setting: Setting): Core {
  const { classes } = setting;
  choiceOf(model, 'functionName', ['classification']);
  const output = childOf(model, 'BayesOutput');
  for (const entry of childOf(output, 'TargetValueCounts').children) {
    classes.add(required(entry, 'value'));
  }
  const bayes: Bayes = {
    classCount: classes.labels.length,
    threshold: numberOf(model, 'threshold'),
    classOf(entry) {
      const label = required(entry, 'value');
      const position = classes.find(label);
      if (position !== undefined) return position;
      throw malformed(`has a ${entry.name} for ${quote(label)}, which its BayesOutput lacks`);
    },
  };
  // PMML 4.1 had no numeric inputs, so R wraps each in an Extension.
  const evidence = childOf(model, 'BayesInputs')
    .children.flatMap((child) => (child.name === 'Extension' ? child.children : child))
    .map((input) => bindInput(input, setting, bayes));
  const priors = countsIn(output, bayes).map(Math.log);
  return classifying(setting, [...priors.keys()], summing(priors, evidence));
}
