import type { ReactNode } from 'react';

interface HeatmapProps {
  readonly label: string;
  /** Of the rows and, unless they have their own, of the columns. */
  readonly names: readonly string[];
  /** Short ones, as they are not turned. */
  readonly columns?: readonly string[];
  /** `heat` is from −1 to 1. */
  readonly cell: (row: number, column: number) => { heat: number; text: string; title: string };
}

/** A table whose cells are coloured by their values. */
export function Heatmap({ label, names, columns, cell }: HeatmapProps): ReactNode {
  const places = names.map((name, at) => ({ name, at }));
  const across = columns?.map((name, at) => ({ name, at })) ?? places;
  const shape = names.length > 6 ? ' turned' : names.length < 4 ? ' few' : '';
  const heading = (name: string): ReactNode => (
    <span className="clip" title={name}>
      {name}
    </span>
  );
  return (
    <div className={`heatmap${columns ? '' : shape}`}>
      <table aria-label={label}>
        <thead>
          <tr>
            <th />
            {across.map(({ name, at }) => (
              <th key={at} scope="col">
                {heading(name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {places.map((row) => (
            <tr key={row.at}>
              <th scope="row">{heading(row.name)}</th>
              {across.map((column) => {
                const { heat, text, title } = cell(row.at, column.at);
                return (
                  <td key={column.at} title={title} style={{ background: colour(heat) }}>
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** It stops short of the full colour, so that the page's own text stays legible on it. */
function colour(heat: number): string {
  const hue = heat < 0 ? 'var(--negative)' : 'var(--positive)';
  return `color-mix(in oklab, ${hue} ${Math.abs(heat) * 68}%, var(--sunken))`;
}
