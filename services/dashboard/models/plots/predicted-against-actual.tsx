import type { ReactNode } from 'react';
import { AXIS, Chart, GUIDE, MARGINS, SERIES } from '../../charts/chart.tsx';
import { count, figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Summary } from './findings.ts';

const TITLE = 'Predicted against actual';

export function PredictedAgainstActual(
  sample: NonNullable<Summary['predictionSample']>,
): ReactNode {
  const { label, prediction } = sample;
  const data = label.map((x, i) => ({
    x,
    y: prediction[i],
    tip: `Actual: ${figure(x)}\nPredicted: ${figure(prediction[i])}`,
  }));
  const all = [...label, ...prediction].filter(Number.isFinite);
  const extent = [Math.min(...all), Math.max(...all)];
  const scale = { ...AXIS, domain: extent, nice: true, grid: true };
  return (
    <Card
      title={TITLE}
      description={`${count(data.length, 'training row')}. On the dashed line, a prediction is exact.`}
    >
      <Chart
        label={TITLE}
        draw={(Plot) => ({
          ...MARGINS,
          x: { ...scale, label: 'Actual' },
          y: { ...scale, label: 'Predicted' },
          marks: [
            Plot.line(extent, { x: Number, y: Number, ...GUIDE }),
            Plot.dot(data, {
              x: 'x',
              y: 'y',
              r: 2.5,
              fill: SERIES,
              fillOpacity: 0.5,
              title: 'tip',
              tip: true,
            }),
          ],
        })}
      />
    </Card>
  );
}
