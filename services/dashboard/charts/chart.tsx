import type * as Plot from '@observablehq/plot';
import { type ReactNode, useEffect, useRef } from 'react';

export type Draw = (plot: typeof Plot) => Plot.PlotOptions;

interface ChartProps {
  readonly label: string;
  readonly height?: number;
  readonly draw: Draw;
}

export const SERIES = 'var(--positive)';
export const GUIDE = { stroke: 'var(--line-strong)', strokeDasharray: '4 4' };
export const AXIS = { ticks: 5, tickSize: 0, tickPadding: 8, labelArrow: false };
/** Room for both axes and their labels. */
export const MARGINS = { marginTop: 26, marginRight: 10, marginBottom: 38, marginLeft: 56 };

const USUAL_HEIGHT = 280;

/** A plot as wide as its place. The library is large, so it loads with the first one. */
export function Chart({ label, height = USUAL_HEIGHT, draw }: ChartProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(async ([{ target, contentRect }]) => {
      const plot = await import('@observablehq/plot');
      const svg = plot.plot({ width: contentRect.width, height, ...draw(plot) });
      // The Content-Security-Policy allows no inline style sheet. charts.css stands in for it.
      svg.querySelector('style')?.remove();
      target.replaceChildren(svg);
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [draw, height]);
  return <div ref={frame} className="chart" role="img" aria-label={label} style={{ height }} />;
}
