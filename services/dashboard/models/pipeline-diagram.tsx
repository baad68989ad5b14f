import { Database } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { Model } from '../data/types.ts';
import { count } from '../text/format.ts';
import { columnsOf, type Reference } from '../training/draft.ts';
import { layOut, type Place } from './pipeline-layout.ts';

const WIDTH = 220;
const HEIGHT = 56;
const STEP_X = WIDTH + 44;
/** How far the diagram narrows to fit the page, before it scrolls. */
const LEAST_SCALE = 0.72;
const STEP_Y = HEIGHT + 24;

interface DiagramProps {
  readonly model: Model;
  readonly references: readonly Reference[];
  readonly chosenId: string;
  readonly onChoose: (id: string) => void;
}

export function PipelineDiagram({
  model,
  references,
  chosenId,
  onChoose,
}: DiagramProps): ReactNode {
  const flows = model.stages.map(({ type, params, fitted }) =>
    type === 'SQLTransformer'
      ? { reads: fitted.inputCols as string[], adds: fitted.outputCols as string[] }
      : {
          reads: columnsOf({ ...params, type }, 'input', references),
          adds: columnsOf({ ...params, type }, 'output', references),
        },
  );
  const { places, edges, columns, rows } = layOut(flows);
  const size = { width: (columns - 1) * STEP_X + WIDTH, height: (rows - 1) * STEP_Y + HEIGHT };
  const chosenNode = model.stages.findIndex(({ id }) => id === chosenId) + 1;
  return (
    <div className="diagram">
      <div
        style={{ maxWidth: size.width, minWidth: LEAST_SCALE * size.width, height: size.height }}
      >
        <svg viewBox={`0 0 ${size.width} ${size.height}`} preserveAspectRatio="none" aria-hidden>
          {edges.map(({ from, to, row }) => (
            <path
              key={`${from} ${to}`}
              className={from === chosenNode || to === chosenNode ? 'chosen' : undefined}
              d={wire(places[from], places[to], row)}
            />
          ))}
        </svg>
        <div className="node source" style={boxAt(places[0], size.width)}>
          <strong className="row">
            <Database /> Input row
          </strong>
          <small className="muted">{count(model.inputs.length, 'column')}</small>
        </div>
        {model.stages.map(({ id, type }, at) => (
          <button
            key={id}
            type="button"
            className="node"
            style={boxAt(places[at + 1], size.width)}
            title={`${type}: ${flows[at].reads.join(', ')} → ${flows[at].adds.join(', ')}`}
            aria-pressed={id === chosenId}
            onClick={() => onChoose(id)}
          >
            <strong className="clip">{type}</strong>
            <small className="muted clip">→ {flows[at].adds.join(', ')}</small>
          </button>
        ))}
      </div>
    </div>
  );
}

function boxAt({ column, row }: Place, whole: number): CSSProperties {
  const [left, width] = [column * STEP_X, WIDTH].map((length) => `${(100 * length) / whole}%`);
  return { left, width, top: row * STEP_Y, height: HEIGHT };
}

/** Runs along `row`, and bends only in the gaps beside its two ends. */
function wire(from: Place, to: Place, row: number): string {
  const [start, along, end] = [from.row, row, to.row].map((at) => at * STEP_Y + HEIGHT / 2);
  const gap = STEP_X - WIDTH;
  const bend = (drop: number): string => `c${gap / 2},0 ${gap / 2},${drop} ${gap},${drop}`;
  const origin = `M${from.column * STEP_X + WIDTH},${start}`;
  if (to.column === from.column + 1) return `${origin} ${bend(end - start)}`;
  return `${origin} ${bend(along - start)} H${to.column * STEP_X - gap} ${bend(end - along)}`;
}
