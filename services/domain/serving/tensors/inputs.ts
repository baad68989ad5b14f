import { type Field, isArrayType } from '../../../../engine/frame/field.ts';
import { type Absent, matchKeys } from '../../../../engine/serving/input-keys.ts';
import { quote } from '../../../../engine/validation/errors.ts';
import { Problem } from '../../problems.ts';
import { checkRowCount } from '../limits.ts';
import { binaryValues } from './binary-values.ts';
import type { InputTensor } from './protocol.ts';

/** Rows across tensors. */
export interface TensorRows {
  readonly rowCount: number;
  /** The next row's value for each input. */
  next(): unknown[];
}

interface Column {
  readonly tensor: InputTensor;
  readonly rowCount: number;
  next(): unknown;
}

/** Reads each input from the tensor of its name. `binary` is what follows the request's JSON. */
export function tensorRows(
  inputs: readonly Field[],
  tensors: readonly InputTensor[],
  binary: Buffer,
  absent: Absent,
): TensorRows {
  const contents = splitBinary(tensors, binary);
  const names = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  const columns = matchKeys(names(inputs), names(tensors), absent).map((at, i) =>
    at < 0 ? undefined : columnOf(inputs[i], tensors[at], contents[at]),
  );
  const [first, ...others] = columns.filter((column) => column !== undefined);
  const rowCount = first?.rowCount ?? tensors[0].shape[0];
  const odd = others.find((column) => column.rowCount !== rowCount);
  if (odd) {
    const other = `${quote(first.tensor.name)} has ${rowCount}`;
    throw tensorFault(odd.tensor, `has ${odd.rowCount} rows, and ${other}. They must agree.`);
  }
  checkRowCount(rowCount);
  return { rowCount, next: () => columns.map((column) => column?.next() ?? null) };
}

function splitBinary(tensors: readonly InputTensor[], binary: Buffer): (Buffer | undefined)[] {
  let end = 0;
  const contents = tensors.map(({ parameters }) => {
    const size = parameters?.binary_data_size;
    end += size ?? 0;
    return typeof size === 'number' ? binary.subarray(end - size, end) : undefined;
  });
  if (end === binary.length) return contents;
  const detail = `The inputs' binary_data_size add up to ${end}, but ${binary.length} bytes follow the JSON, whose length is given in Inference-Header-Content-Length.`;
  throw new Problem('unreadable-request', detail);
}

function columnOf(field: Field, tensor: InputTensor, binary: Buffer | undefined): Column {
  const isVector = field.type === 'vector' && tensor.datatype !== 'BYTES';
  const isList = isVector || (isArrayType(field.type) && tensor.shape.length === 2);
  // A vector of shape [width] is one row.
  const [rowCount, width = 1] =
    isVector && tensor.shape.length === 1 ? [1, ...tensor.shape] : tensor.shape;
  const wanted = isVector ? field.size : 1;
  if (width !== wanted && (isVector || !isList)) {
    const shape = isVector ? `[rows, ${wanted}]` : '[rows] or [rows, 1]';
    throw tensorFault(tensor, `has shape [${tensor.shape}], and the model takes ${shape}.`);
  }
  const next = binary
    ? binaryValues(tensor, binary, rowCount * width)
    : jsonValues(tensor, rowCount, width);
  const nextList = (): unknown[] => {
    const list: unknown[] = [];
    while (list.length < width) list.push(next());
    return list;
  };
  return { tensor, rowCount, next: isList ? nextList : next };
}

function jsonValues(tensor: InputTensor, rowCount: number, width: number): () => unknown {
  const { data, shape } = tensor;
  if (!data) throw tensorFault(tensor, 'has neither data nor a binary_data_size.');
  const misfit = (): Problem => tensorFault(tensor, `has data that is not of shape [${shape}].`);
  const isNested = shape.length === 2 && Array.isArray(data[0]);
  if (data.length !== (isNested ? rowCount : rowCount * width)) throw misfit();
  let index = 0;
  if (!isNested) return () => data[index++];
  return () => {
    const row = data[Math.floor(index / width)];
    if (!Array.isArray(row) || row.length !== width) throw misfit();
    return row[index++ % width];
  };
}

function tensorFault({ name }: InputTensor, problem: string): Problem {
  return new Problem('invalid-request', `The tensor ${quote(name)} ${problem}`);
}
