import type { ReactNode } from 'react';
import { Chart } from '../../charts/chart.tsx';
import { count } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Fitted } from './findings.ts';

const TITLE = 'Layers';
const MOST_UNITS = 10;

/** The first units of each layer, and the weights between them. */
export function NetworkLayers({ fitted }: { fitted: Fitted }): ReactNode {
  const { layers, weights } = fitted;
  if (!layers) return null;
  const units = layers.map((size, x) => {
    const shown = Math.min(size, MOST_UNITS);
    return Array.from({ length: shown }, (_, k) => ({ x, y: k - (shown - 1) / 2 }));
  });
  const countUpTo = (layer: number): number =>
    layers.slice(1, layer + 1).reduce((sum, size, i) => sum + (layers[i] + 1) * size, 0);
  const links = units.slice(1).flatMap((targets, l) =>
    units[l].flatMap((from, j) =>
      targets.map((to, k) => ({
        from,
        to,
        weight: weights?.[countUpTo(l) + j * layers[l + 1] + k] ?? 0,
      })),
    ),
  );
  type Link = (typeof links)[number];
  const largest = Math.max(...links.map(({ weight }) => Math.abs(weight))) || 1;
  const nounOf = (l: number): string =>
    l === 0 ? 'input' : l < layers.length - 1 ? 'unit' : 'output';
  const notes = [
    `${count(countUpTo(layers.length - 1), 'weight')}.`,
    weights && 'A stronger line is a larger one, coloured by its sign.',
    layers.some((size) => size > MOST_UNITS) && `A layer shows its first ${MOST_UNITS}.`,
  ];
  return (
    <Card title={TITLE} description={notes.filter(Boolean).join(' ')}>
      <Chart
        label={`${TITLE} of ${layers.join(', ')}`}
        draw={(Plot) => ({
          marginLeft: 44,
          marginRight: 44,
          x: {
            ticks: layers.map((_, l) => l),
            tickFormat: (l: number) => count(layers[l], nounOf(l)),
            tickSize: 0,
            label: null,
          },
          y: { axis: null, reverse: true, inset: 10 },
          marks: [
            Plot.link(links, {
              x1: ({ from }: Link) => from.x,
              y1: ({ from }: Link) => from.y,
              x2: ({ to }: Link) => to.x,
              y2: ({ to }: Link) => to.y,
              stroke: ({ weight }: Link) => (weight < 0 ? 'var(--negative)' : 'var(--positive)'),
              strokeWidth: ({ weight }: Link) => 0.3 + (2 * Math.abs(weight)) / largest,
              strokeOpacity: 0.55,
            }),
            Plot.dot(units.flat(), { x: 'x', y: 'y', r: 5, fill: 'currentColor' }),
          ],
        })}
      />
    </Card>
  );
}
