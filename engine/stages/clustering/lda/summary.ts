import type { VectorColumn } from '../../../frame/column.ts';
import type { Field } from '../../../frame/field.ts';
import { sum } from '../../../linalg/vectors.ts';
import { native } from '../../../native/addon.ts';
import type { PlainData } from '../../../pipeline/stage.ts';
import { type Topics, topicTotals } from './topics.ts';

const TOP_TERMS = 10;

/** Each topic's heaviest terms, as words where `features` names its positions. */
export function describeTopics(topics: Topics, { attributes }: Field): PlainData[] {
  const k = topics.docConcentration.length;
  const totals = topicTotals(topics);
  return Array.from(totals, (total, topic) => {
    const weightOf = (term: number): number => topics.topicsMatrix[term * k + topic];
    const top: number[] = [];
    for (let term = 0; term < topics.vocabSize; term++) {
      let place = top.length;
      while (place > 0 && weightOf(top[place - 1]) < weightOf(term)) place--;
      if (place === TOP_TERMS) continue;
      top.splice(place, 0, term);
      if (top.length > TOP_TERMS) top.pop();
    }
    return {
      topic,
      terms: attributes && top.map((term) => attributes[term].name ?? String(term)),
      termIndices: top,
      termWeights: top.map((term) => weightOf(term) / total),
    };
  });
}

/** Bounds on how well the topics explain the corpus: in all, and for each token. */
export function likelihoodOf(
  topics: Topics,
  corpus: VectorColumn,
): { logLikelihood: number; logPerplexity: number } {
  const logLikelihood = native().boundTopics(corpus, topics);
  const tokens = sum(corpus.values);
  return { logLikelihood, logPerplexity: -logLikelihood / tokens };
}
