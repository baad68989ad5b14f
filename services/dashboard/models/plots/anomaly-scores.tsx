import type { ReactNode } from 'react';
import { AXIS, Chart, GUIDE, MARGINS, SERIES } from '../../charts/chart.tsx';
import { count, figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Fitted, Summary } from './findings.ts';

const TITLE = 'Anomaly scores';

export function AnomalyScores({
  fitted,
  summary,
}: {
  fitted: Fitted;
  summary: Summary;
}): ReactNode {
  const { scoreHistogram, numAnomalies = 0 } = summary;
  const { threshold } = fitted;
  if (!scoreHistogram || threshold === undefined) return null;
  const { edges, counts } = scoreHistogram;
  const bins = counts.map((rows, at) => ({
    rows,
    from: edges[at],
    to: edges[at + 1],
    tip: `${edges[at]} to under ${edges[at + 1]}\n${count(rows, 'row')}`,
  }));
  // The bin that holds the threshold is drawn in two parts, each in its side's colour.
  const usual = bins.filter(({ from }) => from < threshold);
  const flagged = bins.filter(({ to }) => to > threshold);
  const bar = { y: 'rows', insetLeft: 0.5, insetRight: 0.5 };
  return (
    <Card
      title={TITLE}
      description={`Above the threshold of ${figure(threshold)}: ${count(numAnomalies, 'training row')}.`}
    >
      <Chart
        label={TITLE}
        draw={(Plot) => ({
          ...MARGINS,
          x: { ...AXIS, label: 'Score' },
          y: { ...AXIS, label: 'Rows', grid: true, nice: true },
          marks: [
            Plot.rectY(usual, {
              ...bar,
              x1: 'from',
              x2: ({ to }) => Math.min(to, threshold),
              fill: SERIES,
            }),
            Plot.rectY(flagged, {
              ...bar,
              x1: ({ from }) => Math.max(from, threshold),
              x2: 'to',
              fill: 'var(--negative)',
            }),
            Plot.ruleX([threshold], { ...GUIDE, stroke: 'currentColor' }),
            Plot.text([threshold], {
              x: Number,
              text: () => 'Threshold',
              frameAnchor: 'top',
              dy: -14,
            }),
            Plot.tip(bins, Plot.pointerX({ x1: 'from', x2: 'to', y: 'rows', title: 'tip' })),
          ],
        })}
      />
    </Card>
  );
}
