import { argmax } from '../../../linalg/vectors.ts';
import { decisionTreeClassifier } from '../../../stages/classification/decision-tree-classifier.ts';
import { gbtClassifier } from '../../../stages/classification/gbt-classifier.ts';
import { randomForestClassifier } from '../../../stages/classification/random-forest-classifier.ts';
import { shares } from '../../../stages/classification/tree-classifier.ts';
import { decisionTreeRegressor } from '../../../stages/regression/decision-tree-regressor.ts';
import { gbtRegressor } from '../../../stages/regression/gbt-regressor.ts';
import { randomForestRegressor } from '../../../stages/regression/random-forest-regressor.ts';
import { type Forest, flagStarts, statsOf, treeStarts, weightOf } from '../../../tree/forest.ts';
import { weightedPredictions } from '../../../tree/scoring.ts';
import { DOCUMENT_LIMITS, type Element } from '../element.ts';
import { answerClassification, answerRegression, scoreOf } from './answers.ts';
import { ALWAYS, comparison } from './expressions.ts';
import { logitModel } from './linear.ts';
import { type Context, type Writer, writer } from './writer.ts';
import { cannotHold, element, realArray } from './xml.ts';

type Trees = Context<{ readonly featuresCol: string }, Forest>;

/** Leaves room for the elements around a tree. */
const DEEPEST_TREE = DOCUMENT_LIMITS.depth / 2;

/** Each split tests one child. A missing value fails the test, and so goes to the other, as NaN does. */
function treeModels(
  { params, fitted: forest, draft }: Trees,
  functionName: string,
  leaf: (node: number, predicate: Element) => Element,
): Element[] {
  const { feature, rightOffset, arity, threshold, isLeft } = forest;
  if (feature.length > DOCUMENT_LIMITS.elements / 2) throw cannotHold(`${feature.length} nodes`);
  const features = draft.vector(params.featuresCol);
  const flagsAt = flagStarts(forest);

  function split(node: number): { test: Element; isOfLeft: boolean } {
    const operand = features[feature[node]];
    if (arity[node] === 0) {
      return { test: comparison(operand, 'lessOrEqual', threshold[node]), isOfLeft: true };
    }
    const flags = isLeft.subarray(flagsAt[node], flagsAt[node] + arity[node] + 1);
    const isOfLeft = flags[arity[node]] === 0;
    const listed = [...flags.keys()].filter((category) => (flags[category] !== 0) === isOfLeft);
    const attributes = { field: operand.field, booleanOperator: 'isIn' };
    const test = element('SimpleSetPredicate', attributes, [realArray(listed)]);
    return { test: listed.length > 0 ? test : element('False'), isOfLeft };
  }

  function write(node: number, predicate: Element, depth: number): Element {
    if (feature[node] < 0) return leaf(node, predicate);
    if (depth > DEEPEST_TREE) throw cannotHold(`a tree more than ${DEEPEST_TREE} deep`);
    const { test, isOfLeft } = split(node);
    const children = [node + 1, node + rightOffset[node]];
    const [tested, other] = isOfLeft ? children : children.reverse();
    const below = [write(tested, test, depth + 1), write(other, ALWAYS, depth + 1)];
    return element('Node', {}, [predicate, ...below]);
  }

  const attributes = { functionName, splitCharacteristic: 'binarySplit' };
  return Array.from(treeStarts(forest).subarray(0, -1), (root) =>
    element('TreeModel', attributes, [write(root, ALWAYS, 0)]),
  );
}

function regressionTrees(context: Trees): Element[] {
  const scores = weightedPredictions(context.fitted);
  return treeModels(context, 'regression', (node, predicate) =>
    element('Node', { score: scores[node] }, [predicate]),
  );
}

function classificationTrees(context: Trees): Element[] {
  const { fitted: forest, classes } = context;
  const probabilities = new Float64Array(classes.length);
  return treeModels(context, 'classification', (node, predicate) => {
    const counts = statsOf(forest, node);
    const recordCount = weightOf(forest, node);
    if (recordCount === 0 && forest.treeSizes.length > 1) {
      throw cannotHold('a forest with a leaf whose rows all have a weight of 0');
    }
    shares(counts, probabilities);
    const distribution = classes.map((value, k) =>
      element('ScoreDistribution', {
        value,
        recordCount: counts[k],
        probability: probabilities[k],
      }),
    );
    const score = classes[argmax(counts)];
    return element('Node', { score, recordCount }, [predicate, ...distribution]);
  });
}

function ensemble(multipleModelMethod: string, trees: readonly Element[]): Element {
  const segments = trees.map((tree, i) => element('Segment', { id: i + 1 }, [ALWAYS, tree]));
  return element('MiningModel', { functionName: trees[0].attributes.functionName }, [
    element('Segmentation', { multipleModelMethod }, segments),
  ]);
}

export const TREE_WRITERS: readonly Writer[] = [
  writer(decisionTreeRegressor, (it) => answerRegression(it, regressionTrees(it)[0])),
  writer(randomForestRegressor, (it) =>
    answerRegression(it, ensemble('average', regressionTrees(it))),
  ),
  writer(gbtRegressor, (it) => answerRegression(it, ensemble('sum', regressionTrees(it)))),

  writer(decisionTreeClassifier, (it) => answerClassification(it, classificationTrees(it)[0])),
  writer(randomForestClassifier, (it) =>
    answerClassification(it, ensemble('average', classificationTrees(it))),
  ),
  writer(gbtClassifier, (it) => {
    const margin = scoreOf(it.draft, ensemble('sum', regressionTrees(it)));
    answerClassification(it, logitModel([margin], [2], 0, it.classes));
  }),
];
