import type { Field } from '../../../frame/field.ts';
import type { VectorSlot } from '../../../frame/slot.ts';
import { nullError, type RowBinder, type RowFunction } from '../../../pipeline/row.ts';

/* Some of a vector's features, at distinct `positions`, in that order. */

/** The features keep their names and their categories. */
export function slicedField({ attributes }: Field, positions: Int32Array): Omit<Field, 'name'> {
  return {
    type: 'vector',
    size: positions.length,
    attributes: attributes && Array.from(positions, (j) => attributes[j]),
  };
}

export function isAscending(positions: Int32Array): boolean {
  return positions.every((position, i) => i === 0 || position > positions[i - 1]);
}

export function bindSlice(
  row: RowBinder,
  inputName: string,
  outputName: string,
  positions: Int32Array,
): RowFunction {
  const input = row.vector(inputName);
  const output = row.vector(outputName);
  const sliceSparse = (isAscending(positions) ? byEntry : byPosition)(input, output, positions);
  return () => {
    if (input.isNull) throw nullError(inputName);
    if (input.isSparse) {
      output.sparse();
      sliceSparse();
    } else {
      const values = output.dense();
      for (let i = 0; i < positions.length; i++) values[i] = input.values[positions[i]];
    }
    return true;
  };
}

/** Takes as long as the row has entries, however many features are kept. */
function byEntry(input: VectorSlot, output: VectorSlot, positions: Int32Array): () => void {
  const places = new Int32Array(input.size).fill(-1);
  for (const [place, position] of positions.entries()) places[position] = place;
  return () => {
    for (let k = 0; k < input.count; k++) {
      const place = places[input.indices[k]];
      if (place >= 0) output.push(place, input.values[k]);
    }
  };
}

function byPosition(input: VectorSlot, output: VectorSlot, positions: Int32Array): () => void {
  return () => {
    for (let place = 0; place < positions.length; place++) {
      const value = input.get(positions[place]);
      if (value !== 0) output.push(place, value);
    }
  };
}
