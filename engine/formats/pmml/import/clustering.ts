import type { Element } from '../element.ts';
import type { Answer, Core, Setting } from './answer.ts';
import {
  childOf,
  choiceOf,
  flagOf,
  itemsOf,
  numberOf,
  optionalChild,
  required,
  someChildren,
} from './attributes.ts';
import { total } from './maths.ts';
import { malformed } from './problems.ts';
import { asNumber, literal } from './values.ts';

/** The power that differences are raised to, and the power of their sum. Infinity takes the largest. */
function powersOf(comparison: Element): [inner: number, outer: number] {
  const [measure, second] = comparison.children;
  if (!measure || second) throw malformed('has a ComparisonMeasure without exactly one measure');
  if (measure.name === 'squaredEuclidean') return [2, 1];
  if (measure.name === 'chebychev') return [Infinity, 1];
  if (measure.name === 'cityBlock') return [1, 1];
  const p = measure.name === 'minkowski' ? numberOf(measure, 'p-parameter') : 2;
  return [p, 1 / p];
}

function numbersIn(node: Element, count: number): number[] {
  const numbers = itemsOf(node).map((item) => literal(item, 'double') as number | null);
  if (numbers.length === count && numbers.every((value) => value !== null)) return numbers;
  throw malformed(`has a ${node.name} that lacks one number for each of its ${count} fields`);
}

export function bindClustering(model: Element, { scope, classes }: Setting): Core {
  choiceOf(model, 'functionName', ['clustering']);
  choiceOf(model, 'modelClass', ['centerBased']);
  const comparison = childOf(model, 'ComparisonMeasure');
  choiceOf(comparison, 'kind', ['distance']);
  const fields = someChildren(model, 'ClusteringField').filter((it) =>
    flagOf(it, 'isCenterField', true),
  );
  for (const node of [comparison, ...fields])
    choiceOf(node, 'compareFunction', ['absDiff'], 'absDiff');
  const [inner, outer] = powersOf(comparison);
  const features = fields.map((field) => asNumber(scope.find(required(field, 'field'))));
  const weights = fields.map((field) => numberOf(field, 'fieldWeight', 1));
  const stated = optionalChild(model, 'MissingValueWeights');
  const shares = stated ? numbersIn(stated, fields.length) : fields.map(() => 1);
  const allShares = total(shares);
  const clusters = someChildren(model, 'Cluster');
  const centers = clusters.map((cluster) => numbersIn(cluster, fields.length));
  const positions = clusters.map(({ attributes }, c) =>
    classes.add(attributes.id ?? String(c + 1)),
  );
  scope.globals.run.spend(classes.labels.length);
  const sums = new Float64Array(centers.length);
  const affinities = new Float64Array(classes.labels.length);
  const answer: Answer = { value: 0, affinities };

  function get(): Answer | null {
    sums.fill(0);
    let present = 0;
    for (let j = 0; j < features.length; j++) {
      const x = features[j]();
      if (x === null) continue;
      present += shares[j];
      for (let c = 0; c < centers.length; c++) {
        const gap = Math.abs(x - centers[c][j]);
        if (inner === Infinity) sums[c] = Math.max(sums[c], weights[j] * gap);
        else sums[c] += weights[j] * (inner === 2 ? gap * gap : gap ** inner);
      }
    }
    let nearest = 0;
    for (let c = 0; c < centers.length; c++) {
      // The fields that are present stand in for those that are missing.
      affinities[positions[c]] = (sums[c] * (allShares / present)) ** outer;
      if (sums[c] < sums[nearest]) nearest = c;
    }
    answer.value = positions[nearest];
    answer.entity = classes.labels[answer.value];
    return Number.isFinite(affinities[answer.value]) ? answer : null;
  }

  return { get, features };
}
