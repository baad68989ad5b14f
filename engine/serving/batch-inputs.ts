import type { Column } from '../frame/column.ts';
import { columnReader } from '../frame/column-reader.ts';
import { type Field, isArrayType, isScalarType } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { jsonReader } from '../frame/json.ts';
import { parsedColumn } from '../frame/rows.ts';
import { createSlot } from '../frame/slot.ts';
import { rowsWhere } from '../frame/take.ts';
import { misfit } from '../pipeline/column-plan.ts';
import { atRow } from '../pipeline/row.ts';
import { InputError, paramError } from '../validation/errors.ts';
import { matchKeys } from './input-keys.ts';

/* Finds a model's inputs in a table, and reads them as a prediction would read the same values. */

export type OnError = 'fail' | 'skip';

export interface Feed {
  readonly input: Field;
  readonly source: Field;
}

/** The column that feeds each input. Refuses a table in which no row could be read. */
export function matchInputs(inputs: readonly Field[], fields: readonly Field[]): Feed[] {
  const names = (list: readonly Field[]): string[] => list.map(({ name }) => name);
  const isScalar = ({ type }: Field): boolean => isScalarType(type);
  return matchKeys(names(inputs), names(fields), 'null').map((position, i) => {
    const [input, source] = [inputs[i], fields[position]];
    const isReadable =
      source &&
      (source.type === 'string' ||
        (isScalar(source) && isScalar(input)) ||
        (isArrayType(source.type) && !isScalar(input)));
    const problem = isReadable
      ? undefined
      : misfit(source ? [source] : fields, { ...input, name: (source ?? input).name });
    if (problem) throw paramError(['dataset'], `The dataset ${problem}`);
    return { input, source };
  });
}

/** The inputs alone, in the model's names and types. */
export function readInputs(feeds: readonly Feed[], frame: Frame, onError: OnError): Frame {
  const isRefused = new Uint8Array(frame.rowCount);
  const refuse = (row: number, error: unknown): void => {
    if (onError === 'fail' || !(error instanceof InputError)) throw atRow(frame, row, error);
    isRefused[row] = 1;
  };
  const inputs = frame.select([]).with(
    feeds.map((feed) => ({
      field: feed.input,
      column:
        feed.input.type === feed.source.type
          ? frame.column(feed.source.name)
          : converted(feed, frame, refuse),
    })),
  );
  if (!isRefused.includes(1)) return inputs;
  return inputs.take(rowsWhere(frame.rowCount, (row) => isRefused[row] === 0));
}

/** `frame`, with each column that feeds an untyped input read as that input. */
export function withUntypedInputs(inputs: readonly Field[], frame: Frame): Frame {
  const feeds = inputs
    .filter(({ name, isUntyped }) => isUntyped && frame.has(name))
    .map((input) => ({ input, source: frame.field(input.name) }));
  const read = readInputs(feeds, frame, 'fail');
  return frame.with(feeds.map(({ input }) => ({ field: input, column: read.column(input.name) })));
}

function converted(
  { input, source }: Feed,
  frame: Frame,
  refuse: (row: number, error: unknown) => void,
): Column {
  const slot = createSlot(source);
  const load = columnReader(frame.column(source.name), slot);
  const read = jsonReader(source.type, slot);
  const valueAt = (row: number): unknown => {
    load(row);
    return read();
  };
  return parsedColumn(input, frame.rowCount, valueAt, refuse);
}
