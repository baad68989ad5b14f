import type { ReactNode } from 'react';
import { type Bar, Bars } from '../charts/bars.tsx';
import { isRecord, type Row } from '../data/types.ts';
import { figure, percent } from '../text/format.ts';
import { Card } from '../ui/card.tsx';

const MOST_CLASSES = 10;

export function Prediction({ reply }: { reply?: Row }): ReactNode {
  return (
    <Card title="Prediction">
      <div className="stack" aria-live="polite">
        {reply ? (
          <Answer reply={reply} />
        ) : (
          <p className="muted">Press Predict, and the answer shows here.</p>
        )}
      </div>
    </Card>
  );
}

function Answer({ reply }: { reply: Row }): ReactNode {
  const answer =
    reply.predictedLabel ?? Object.values(reply).find((value) => typeof value !== 'object');
  const bars = largestShares(
    Object.entries(isRecord(reply.probabilities) ? reply.probabilities : {}),
  );
  const mixture = Array.isArray(reply.topicDistribution) ? reply.topicDistribution : [];
  const topics = largestShares(mixture.map((share, k) => [`Topic ${k}`, share]));
  return (
    <>
      {answer !== undefined && <p className="answer">{figure(answer)}</p>}
      {bars.length > 0 && <Bars label="Probabilities" bars={bars} full={1} />}
      {topics.length > 0 && <Bars label="Topics" bars={topics} full={1} />}
      <details open={answer === undefined}>
        <summary>The reply as JSON</summary>
        <pre>{JSON.stringify(reply, null, 2)}</pre>
      </details>
    </>
  );
}

function largestShares(shares: [label: string, share: unknown][]): Bar[] {
  return shares
    .map(([label, share]) => ({ label, value: Number(share), text: percent(Number(share)) }))
    .toSorted((a, b) => b.value - a.value)
    .slice(0, MOST_CLASSES);
}
