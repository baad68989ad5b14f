import type { ReactNode } from 'react';
import { AXIS, Chart, GUIDE, MARGINS, SERIES } from '../../charts/chart.tsx';
import { figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Summary } from './findings.ts';

export function RocCurve({ FPR, TPR }: NonNullable<Summary['roc']>): ReactNode {
  return (
    <Curve
      title="ROC curve"
      description="On the training rows. The dashed line is a coin toss."
      axes={['False positive rate', 'True positive rate']}
      points={FPR.map((x, i) => [x, TPR[i]])}
      ofShares
      diagonal
    />
  );
}

export function PrCurve({ recall, precision }: NonNullable<Summary['pr']>): ReactNode {
  return (
    <Curve
      title="Precision and recall"
      description="On the training rows, as the threshold falls."
      axes={['Recall', 'Precision']}
      points={recall.map((x, i) => [x, precision[i]])}
      ofShares
    />
  );
}

export function ObjectiveHistory({ history }: { history: readonly number[] }): ReactNode {
  return (
    <Curve
      title="Objective history"
      description="It levels off once the fit has converged."
      axes={['Iteration', 'Objective']}
      points={history.map((y, x) => [x, y])}
    />
  );
}

interface CurveProps {
  readonly title: string;
  readonly description: string;
  readonly axes: readonly [x: string, y: string];
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Both axes run from 0 to 1, and the area under the curve means something. */
  readonly ofShares?: boolean;
  readonly diagonal?: boolean;
}

function Curve({ title, description, axes, points, ofShares, diagonal }: CurveProps): ReactNode {
  const data = points.map(([x, y]) => ({
    x,
    y,
    tip: `${axes[0]}: ${figure(x)}\n${axes[1]}: ${figure(y)}`,
  }));
  const channels = { x: 'x', y: 'y' };
  const scale = { ...AXIS, domain: ofShares ? [0, 1] : undefined };
  return (
    <Card title={title} description={description}>
      <Chart
        label={title}
        draw={(Plot) => ({
          ...MARGINS,
          x: { ...scale, label: axes[0] },
          y: { ...scale, label: axes[1], grid: true, nice: true },
          marks: [
            // With `y`, Plot would stack the points that share an x.
            ofShares
              ? Plot.areaY(data, { x: 'x', y1: 0, y2: 'y', fill: SERIES, fillOpacity: 0.1 })
              : null,
            diagonal ? Plot.line([0, 1], { x: Number, y: Number, ...GUIDE }) : null,
            Plot.line(data, { ...channels, stroke: SERIES, strokeWidth: 2 }),
            Plot.tip(data, Plot.pointerX({ ...channels, title: 'tip' })),
          ],
        })}
      />
    </Card>
  );
}
