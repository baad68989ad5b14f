import type { ReactNode } from 'react';
import { AXIS, Chart, MARGINS, SERIES } from '../../charts/chart.tsx';
import { count, figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Fitted, Summary } from './findings.ts';

const TITLE = 'Fitted curve';

export function IsotonicCurve(props: { fitted: Fitted; summary: Summary }): ReactNode {
  const { boundaries, predictions, numBoundaries = 0, featureNames = [] } = props.fitted;
  if (!boundaries || !predictions) return null;
  const { feature = [], label = [] } = props.summary.predictionSample ?? {};
  const rows = feature.map((x, i) => ({ x, y: label[i] }));
  const curve = boundaries.map((x, i) => ({
    x,
    y: predictions[i],
    tip: `${featureNames[0]}: ${figure(x)}\nPrediction: ${figure(predictions[i])}`,
  }));
  const channels = { x: 'x', y: 'y' };
  const scale = { ...AXIS, nice: true };
  return (
    <Card
      title={TITLE}
      description={`Through ${count(numBoundaries, 'point')}, and level beyond them. The dots are training rows.`}
    >
      <Chart
        label={TITLE}
        draw={(Plot) => ({
          ...MARGINS,
          x: { ...scale, label: featureNames[0] },
          y: { ...scale, label: 'Prediction', grid: true },
          marks: [
            Plot.dot(rows, { ...channels, r: 2.5, fill: 'currentColor', fillOpacity: 0.25 }),
            Plot.line(curve, { ...channels, stroke: SERIES, strokeWidth: 2 }),
            Plot.tip(curve, Plot.pointerX({ ...channels, title: 'tip' })),
          ],
        })}
      />
    </Card>
  );
}
