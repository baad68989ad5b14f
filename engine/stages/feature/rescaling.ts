import type { Column } from '../../frame/column.ts';
import type { Frame } from '../../frame/frame.ts';
import { nullError, type RowBinder, type RowFunction } from '../../pipeline/row.ts';

interface VectorMapping {
  readonly inputCol: string;
  readonly outputCol: string;
}

/** Feature j becomes (x − shifts[j]) · scales[j]. Without shifts, sparse vectors stay sparse. */
export interface Rescaling {
  readonly shifts?: Float64Array;
  readonly scales: Float64Array;
}

/** Scales that divide by each spread, and make a feature that has none 0. */
export function dividingBy(spreads: Float64Array): Float64Array {
  return spreads.map((spread) => (spread === 0 ? 0 : 1 / spread));
}

export function bindRescaling(
  { inputCol, outputCol }: VectorMapping,
  rescaling: Rescaling,
  row: RowBinder,
): RowFunction {
  const input = row.vector(inputCol);
  const output = row.vector(outputCol);
  const { scales, shifts = new Float64Array(scales.length) } = rescaling;
  const isShifted = rescaling.shifts !== undefined;
  return () => {
    if (input.isNull) throw nullError(inputCol);
    if (isShifted) input.copyTo(output.dense());
    else output.copyFrom(input);
    const { count, indices, values } = output;
    for (let k = 0; k < count; k++)
      values[k] = (values[k] - shifts[indices[k]]) * scales[indices[k]];
    return true;
  };
}

export function rescaleColumn(
  { inputCol, outputCol }: VectorMapping,
  rescaling: Rescaling,
  frame: Frame,
): Map<string, Column> | undefined {
  const column = frame.vectors(inputCol);
  if (column.nulls || (column.kind === 'sparse' && rescaling.shifts)) return undefined;
  const { size, values: source } = column;
  const { scales, shifts = new Float64Array(size) } = rescaling;
  const values = new Float64Array(source.length);
  if (column.kind === 'sparse') {
    for (let k = 0; k < values.length; k++) values[k] = source[k] * scales[column.indices[k]];
  } else {
    for (let k = 0; k < values.length; ) {
      for (let j = 0; j < size; j++, k++) values[k] = (source[k] - shifts[j]) * scales[j];
    }
  }
  return new Map([[outputCol, { ...column, values }]]);
}
