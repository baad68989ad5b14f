import type { ClassifierParams } from '../../../stages/classification/classifier.ts';
import type { Element } from '../element.ts';
import type { Draft } from './draft.ts';
import { ALWAYS, apply, comparison, joined, lookUp, type Operand } from './expressions.ts';
import type { Context } from './writer.ts';
import { element } from './xml.ts';

/* From a model's element to the columns that its stage adds. */

export type Classifying = Context<ClassifierParams, unknown>;

/** Adds a regression model whose prediction is only a step towards the answer. */
export function scoreOf(draft: Draft, model: Element): Operand {
  draft.addModel(model, false);
  return draft.result({ feature: 'predictedValue' });
}

export function answerRegression(
  { params, draft, target }: Context<{ readonly predictionCol: string }, unknown>,
  model: Element,
): void {
  draft.addModel(model, target !== undefined);
  draft.setScalar(params.predictionCol, draft.result({ feature: 'predictedValue' }));
}

/** The position in `names` of what the last model predicts. */
export function predictedIndex(
  draft: Draft,
  type: Operand['type'],
  names: readonly string[],
): Operand {
  const predicted = draft.result({ feature: 'predictedValue' }, { type });
  const positions = names.map((name, k) => [name, k] as const);
  return draft.derive(lookUp(predicted, positions), { indexBelow: names.length });
}

/** A class's number, and when it is the answer. The first rule that holds decides. */
export type Rule = readonly [number, Element];

/** Adds a model that gives probabilities. `rules` replace the usual choice of the likeliest class. */
export function answerClassification(
  context: Classifying,
  model: Element,
  rules?: readonly Rule[],
): void {
  const { params, draft, classes, classType, target } = context;
  draft.addModel(model, target !== undefined);
  const probabilities = classes.map((value) => draft.result({ feature: 'probability', value }));
  if (params.probabilityCol) draft.setVector(params.probabilityCol, probabilities);
  const { thresholds } = params;
  const deciding = rules ?? (thresholds && thresholdRules(draft, probabilities, thresholds));
  if (deciding) decide(context, deciding);
  else draft.setScalar(params.predictionCol, predictedIndex(draft, classType, classes));
}

/** PMML's classifiers have no thresholds, so a tree of one level has the last word. */
export function decide(context: Classifying, rules: readonly Rule[]): void {
  const { params, draft, classes, classType, target } = context;
  const nodes = rules.map(([k, predicate]) => element('Node', { score: classes[k] }, [predicate]));
  const root = element('Node', {}, [ALWAYS, ...nodes]);
  draft.addModel(
    element('TreeModel', { functionName: 'classification' }, [root]),
    target !== undefined,
  );
  draft.setScalar(params.predictionCol, predictedIndex(draft, classType, classes));
}

export function aboveRules(margin: Operand, threshold: number): Rule[] {
  if (!Number.isFinite(threshold)) return [[Number(threshold < 0), ALWAYS]];
  return [
    [1, comparison(margin, 'greaterThan', threshold)],
    [0, ALWAYS],
  ];
}

/** The class with the highest probability / threshold. Under a threshold of 0, any chance wins. */
function thresholdRules(
  draft: Draft,
  probabilities: readonly Operand[],
  thresholds: readonly number[],
): Rule[] {
  const free = thresholds.indexOf(0);
  const others = [...thresholds.keys()].filter((k) => k !== free);
  const scaled = others.map((k) => apply('/', probabilities[k], thresholds[k]));
  const best = draft.derive(joined('max', scaled));
  const rules = others.map((k, i): Rule => {
    const lead = draft.derive(apply('-', scaled[i], best));
    return [k, comparison(lead, 'greaterOrEqual', 0)];
  });
  return free < 0 ? rules : [[free, comparison(probabilities[free], 'greaterThan', 0)], ...rules];
}
