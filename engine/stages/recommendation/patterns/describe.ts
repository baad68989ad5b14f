import type { ScalarType } from '../../../frame/field.ts';
import { type Json, jsonScalar } from '../../../frame/json.ts';
import type { PlainData } from '../../../pipeline/stage.ts';
import { confidenceOf, type Patterns } from './model.ts';

/** A description travels in a reply. The model itself keeps every set and rule. */
const MOST_DESCRIBED_ROWS = 10_000;

/** The commonest itemsets and the most confident rules, as the rows of Spark's two tables. */
export function describePatterns(patterns: Patterns, type: ScalarType): PlainData {
  const { numTrainingRecords, itemsets, rules } = patterns;
  const items = patterns.items.map((item) => jsonScalar(type, item));
  const itemsOf = (set: number): Json[] =>
    set === 0 ? [] : [items[itemsets.item[set]], ...itemsOf(itemsets.parent[set])];
  const confidences = Float64Array.from(rules.freq, (_, rule) => confidenceOf(patterns, rule));
  const supportOf = (item: number): number => itemsets.freq[item + 1] / numTrainingRecords;
  const topSets = [...itemsets.freq.keys()]
    .slice(1)
    .sort((a, b) => itemsets.freq[b] - itemsets.freq[a]);
  const topRules = [...rules.freq.keys()].sort(
    (a, b) => confidences[b] - confidences[a] || rules.freq[b] - rules.freq[a],
  );
  return {
    numTrainingRecords,
    numFreqItemsets: topSets.length,
    numAssociationRules: topRules.length,
    freqItemsets: topSets
      .slice(0, MOST_DESCRIBED_ROWS)
      .map((set) => ({ items: itemsOf(set), freq: itemsets.freq[set] })),
    associationRules: topRules.slice(0, MOST_DESCRIBED_ROWS).map((rule) => ({
      antecedent: itemsOf(rules.antecedent[rule]),
      consequent: [items[rules.consequent[rule]]],
      confidence: confidences[rule],
      lift: confidences[rule] / supportOf(rules.consequent[rule]),
      support: rules.freq[rule] / numTrainingRecords,
    })),
  };
}
