import { argmax } from '../../../linalg/vectors.ts';
import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import type { Answer, Core, Setting } from './answer.ts';
import { childOf, childrenOf, choiceOf, numberOf, required } from './attributes.ts';
import { divideBySum } from './maths.ts';
import { type Predicate, predicateIn } from './predicates.ts';
import { malformed } from './problems.ts';

interface TreeNode {
  readonly test: Predicate;
  readonly children: readonly TreeNode[];
  readonly defaultChild: TreeNode | undefined;
  readonly answer: Answer | null;
}

/** By class: the stated probabilities if every class has one, and otherwise shares of the records. */
function distributionOf(node: Element, { classes, scope }: Setting): Float64Array | undefined {
  const entries = childrenOf(node, 'ScoreDistribution');
  if (entries.length === 0) return undefined;
  const positions = entries.map((entry) => classes.add(required(entry, 'value')));
  scope.globals.run.spend(classes.labels.length);
  const isStated = entries.every(({ attributes }) => attributes.probability !== undefined);
  const shares = new Float64Array(classes.labels.length);
  for (const [i, entry] of entries.entries()) {
    shares[positions[i]] = numberOf(entry, isStated ? 'probability' : 'recordCount');
  }
  if (!isStated) divideBySum(shares);
  return shares.some(Number.isNaN) ? undefined : shares;
}

function answerOf(node: Element, setting: Setting): Answer | null {
  const { score, id: entity } = node.attributes;
  if (setting.kind === 'regression') {
    return score === undefined ? null : { value: setting.round(numberOf(node, 'score')), entity };
  }
  const probabilities = distributionOf(node, setting);
  if (score !== undefined) return { value: setting.classes.add(score), probabilities, entity };
  return probabilities ? { value: argmax(probabilities), probabilities, entity } : null;
}

const STRATEGIES = ['none', 'lastPrediction', 'nullPrediction', 'defaultChild'] as const;
const WITHOUT_CHILD = ['returnNullPrediction', 'returnLastPrediction'] as const;
type Strategy = (typeof STRATEGIES)[number];

export function bindTree(model: Element, setting: Setting): Core {
  const { scope } = setting;
  choiceOf(model, 'functionName', ['regression', 'classification']);
  const strategy = choiceOf(model, 'missingValueStrategy', STRATEGIES, 'none');
  const stays = choiceOf(model, 'noTrueChildStrategy', WITHOUT_CHILD, WITHOUT_CHILD[0]);
  let hasProbabilities = false;

  function bind(node: Element): TreeNode {
    const elements = childrenOf(node, 'Node');
    const test = predicateIn(node, scope);
    const answer = answerOf(node, setting);
    hasProbabilities ||= answer?.probabilities !== undefined;
    const children = elements.map((child) => scope.globals.run.nested(() => bind(child)));
    const wanted = node.attributes.defaultChild;
    const defaultChild =
      wanted === undefined
        ? undefined
        : children[elements.findIndex(({ attributes }) => attributes.id === wanted)];
    if (
      strategy === 'defaultChild' &&
      children.length > 0 &&
      wanted !== undefined &&
      !defaultChild
    ) {
      throw malformed(`has a Node whose defaultChild ${quote(wanted)} is none of its children`);
    }
    return { test, children, defaultChild, answer };
  }

  const get = walker(bind(childOf(model, 'Node')), strategy, stays === 'returnLastPrediction');
  return { get, hasProbabilities };
}

function walker(root: TreeNode, strategy: Strategy, stays: boolean): Core['get'] {
  return () => {
    let node = root.test() === 1 ? root : undefined;
    while (node && node.children.length > 0) {
      const { children } = node;
      let i = 0;
      let holds: number | null = 0;
      for (; i < children.length; i++) {
        holds = children[i].test();
        if (holds === 1 || (holds === null && strategy !== 'none')) break;
      }
      if (i === children.length) return stays ? node.answer : null;
      if (holds === 1) node = children[i];
      else if (strategy === 'defaultChild') node = node.defaultChild;
      else return strategy === 'lastPrediction' ? node.answer : null;
    }
    return node ? node.answer : null;
  };
}
