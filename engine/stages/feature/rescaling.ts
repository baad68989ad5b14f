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
  { shifts, scales }: Rescaling,
  row: RowBinder,
): RowFunction {
  const input = row.vector(inputCol);
  const output = row.vector(outputCol);
  if (!shifts) {
    return () => {
      if (input.isNull) throw nullError(inputCol);
      const values = output.like(input);
      for (let k = 0; k < input.count; k++) values[k] = input.values[k] * scales[input.indices[k]];
      return true;
    };
  }
  return () => {
    if (input.isNull) throw nullError(inputCol);
    const values = output.dense();
    input.copyTo(values);
    for (let j = 0; j < values.length; j++) values[j] = (values[j] - shifts[j]) * scales[j];
    return true;
  };
}

export function rescaleColumn(
  { inputCol, outputCol }: VectorMapping,
  { shifts, scales }: Rescaling,
  frame: Frame,
): Map<string, Column> | undefined {
  const column = frame.vectors(inputCol);
  if (column.nulls || (column.kind === 'sparse' && shifts)) return undefined;
  const { size, values: source } = column;
  const values = new Float64Array(source.length);
  if (column.kind === 'sparse') {
    for (let k = 0; k < values.length; k++) values[k] = source[k] * scales[column.indices[k]];
  } else {
    const origin = shifts ?? new Float64Array(size);
    for (let k = 0; k < values.length; ) {
      for (let j = 0; j < size; j++, k++) values[k] = (source[k] - origin[j]) * scales[j];
    }
  }
  return new Map([[outputCol, { ...column, values }]]);
}
