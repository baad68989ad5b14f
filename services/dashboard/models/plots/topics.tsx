import type { ReactNode } from 'react';
import { Bars } from '../../charts/bars.tsx';
import { figure, percent } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Fact } from '../../ui/facts.tsx';
import type { Summary, Topic } from './findings.ts';

const MOST_TOPICS = 40;

/** A card for each topic, with its most likely words. */
export function Topics({ topics }: { topics: readonly Topic[] }): ReactNode {
  const shown = topics.slice(0, MOST_TOPICS);
  const extent = shown.length < topics.length ? ` of ${figure(topics.length)}` : '';
  return shown.map(({ topic, terms, termIndices, termWeights }) => (
    <Card
      key={topic}
      title={`Topic ${topic}${extent}`}
      description={`Its most likely ${terms ? 'words' : 'terms'}, and the share of it that each has.`}
    >
      <Bars
        label={`Topic ${topic}`}
        bars={termWeights.map((value, i) => ({
          label: terms?.[i] ?? `Term ${termIndices[i]}`,
          value,
          text: percent(value),
        }))}
      />
    </Card>
  ));
}

export function topicFacts({ topics, logPerplexity }: Summary): Fact[] {
  if (!topics) return [];
  return [
    ['Topics', figure(topics.length)],
    ['Log perplexity', figure(logPerplexity), 'On the training rows. Lower is better'],
  ];
}
