import { relocate } from '../validation/errors.ts';
import type { Column } from './column.ts';
import { columnBuilder } from './column-builder.ts';
import { columnReader } from './column-reader.ts';
import type { Field } from './field.ts';
import { Frame } from './frame.ts';
import { type JsonObject, jsonReader, setOwn } from './json.ts';
import { createSlot } from './slot.ts';
import { valueParser } from './value-parser.ts';

export type Row = Readonly<Record<string, unknown>>;

/**
 * A column of values from outside, each read by the field's type. `refuse` is called for one that
 * cannot be read. If it returns, that row is null.
 */
export function parsedColumn(
  field: Field,
  rowCount: number,
  valueAt: (row: number) => unknown,
  refuse?: (row: number, error: unknown) => void,
): Column {
  const slot = createSlot(field);
  const parse = valueParser(field, slot);
  const builder = columnBuilder(field.type, slot, rowCount);
  for (let row = 0; row < rowCount; row++) {
    try {
      parse(valueAt(row));
    } catch (error) {
      if (!refuse) throw error;
      refuse(row, error);
      slot.setNull();
    }
    builder.append();
  }
  return builder.finish();
}

/** A frame from row objects. An absent key is null, and a vector field must have its `size`. */
export function frameFromRows(fields: readonly Field[], rows: readonly Row[]): Frame {
  const refuse = (row: number, error: unknown): never => {
    throw relocate(error, [row], `Row ${row + 1}`);
  };
  const columns = fields.map((field) => {
    const valueAt = (i: number): unknown =>
      Object.hasOwn(rows[i], field.name) ? rows[i][field.name] : null;
    return { field, column: parsedColumn(field, rows.length, valueAt, refuse) };
  });
  return Frame.of(rows.length, columns);
}

/** Each row of `frame` as a JSON object. */
export function frameToRows(frame: Frame): JsonObject[] {
  const rows = Array.from({ length: frame.rowCount }, (): JsonObject => ({}));
  for (const field of frame.fields) {
    const slot = createSlot(field);
    const load = columnReader(frame.column(field.name), slot);
    const read = jsonReader(field.type, slot);
    rows.forEach((row, i) => {
      load(i);
      setOwn(row, field.name, read());
    });
  }
  return rows;
}
