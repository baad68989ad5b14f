import { z } from 'zod';
import { type DataType, type Field, nominal, type ScalarType } from '../../../frame/field.ts';
import { within } from '../../../validation/errors.ts';
import { parse } from '../../../validation/parse.ts';
import type { Files } from '../../files.ts';
import { parseJsonFile } from '../json.ts';

/** What `df.schema.json()` gives. A user may put it in the model's folder, to end all guessing. */
export const SCHEMA_FILE = 'schema.json';

const SCALARS = new Map<unknown, ScalarType>([
  ...['byte', 'short', 'integer', 'long'].map((name) => [name, 'long'] as const),
  ...['float', 'double'].map((name) => [name, 'double'] as const),
  ...['timestamp', 'timestamp_ntz'].map((name) => [name, 'timestamp'] as const),
  ...(['boolean', 'string', 'date'] as const).map((name) => [name, name] as const),
]);

const columnSchema = z.object({
  name: z.string(),
  type: z.union([
    z.string(),
    z.object({ elementType: z.unknown().optional(), class: z.string().optional() }),
  ]),
  metadata: z
    .object({
      ml_attr: z
        .object({ num_attrs: z.int().optional(), vals: z.array(z.string()).optional() })
        .optional(),
    })
    .optional(),
});
type Column = z.infer<typeof columnSchema>;

const tableSchema = z.object({ fields: z.array(columnSchema) });

function typeOf({ type }: Column): DataType | undefined {
  if (typeof type === 'string') return SCALARS.get(type);
  if (type.class?.endsWith('.VectorUDT')) return 'vector';
  const item = SCALARS.get(type.elementType);
  return item && `array<${item}>`;
}

/** A column of any other type is left to be worked out, and so is a size that is not stated. */
function fieldsOf(column: Column): Field[] {
  const { name, metadata } = column;
  const { num_attrs: size, vals } = metadata?.ml_attr ?? {};
  const type = typeOf(column);
  if (type === 'vector') return [{ name, type, size }];
  return type ? [{ name, type, categories: vals && nominal(vals) }] : [];
}

/** The columns that the model's `folder` states, if it has a schema. */
export function statedFields(files: Files, folder: string): Field[] {
  const path = folder + SCHEMA_FILE;
  const bytes = files.get(path);
  if (!bytes) return [];
  return within([], () => parse(tableSchema, parseJsonFile(bytes)), path).fields.flatMap(fieldsOf);
}
