import { parquetWriteBuffer } from 'hyparquet-writer';

type SchemaElement = NonNullable<Parameters<typeof parquetWriteBuffer>[0]['schema']>[number];

/** A type as Spark's schemas spell it in JSON. */
export type SqlType =
  | keyof typeof PRIMITIVES
  | { type: 'array'; elementType: SqlType; containsNull: boolean }
  | { type: 'map'; keyType: SqlType; valueType: SqlType; valueContainsNull: boolean }
  | { type: 'udt'; class: string; pyClass: string; sqlType: SqlType }
  | StructType;

export interface StructType {
  type: 'struct';
  fields: { name: string; type: SqlType; nullable: boolean; metadata: object }[];
}

const PRIMITIVES = {
  boolean: { type: 'BOOLEAN' },
  byte: { type: 'INT32', converted_type: 'INT_8' },
  integer: { type: 'INT32' },
  long: { type: 'INT64' },
  float: { type: 'FLOAT' },
  double: { type: 'DOUBLE' },
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
} as const;

/** Without the schema under this key, Spark would read a vector as a plain struct. */
const SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

export function parquetFile(
  schema: StructType,
  rows: readonly Readonly<Record<string, unknown>>[],
): Uint8Array {
  const [root, ...columns] = elementsOf('spark_schema', schema, false);
  return new Uint8Array(
    parquetWriteBuffer({
      schema: [{ ...root, repetition_type: undefined }, ...columns],
      // A dictionary would take -0 for 0.
      columnData: schema.fields.map(({ name }) => ({
        name,
        data: rows.map((row) => row[name]),
        encoding: 'PLAIN',
      })),
      kvMetadata: [{ key: SCHEMA_KEY, value: JSON.stringify(schema) }],
      statistics: false,
    }),
  );
}

function elementsOf(name: string, type: SqlType, isNullable: boolean): SchemaElement[] {
  const own = { name, repetition_type: isNullable ? 'OPTIONAL' : 'REQUIRED' } as const;
  if (typeof type === 'string') return [{ ...own, ...PRIMITIVES[type] }];
  switch (type.type) {
    case 'udt':
      return elementsOf(name, type.sqlType, isNullable);
    case 'struct':
      return [
        { ...own, num_children: type.fields.length },
        ...type.fields.flatMap((field) => elementsOf(field.name, field.type, field.nullable)),
      ];
    case 'array':
      return [
        { ...own, converted_type: 'LIST', num_children: 1 },
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
        ...elementsOf('element', type.elementType, type.containsNull),
      ];
    case 'map':
      return [
        { ...own, converted_type: 'MAP', num_children: 1 },
        { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
        ...elementsOf('key', type.keyType, false),
        ...elementsOf('value', type.valueType, type.valueContainsNull),
      ];
  }
}
