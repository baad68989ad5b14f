import {
  type DataType,
  type Field,
  isArrayType,
  itemType,
  type ScalarType,
} from '../../../engine/frame/field.ts';
import { quote } from '../../../engine/validation/errors.ts';
import { scratchPath, sqlName, type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { Problem } from '../problems.ts';
import { listed } from '../wording.ts';
import { rowBytesOf, writeParquet } from './parquet/write-query.ts';
import type { StoredTable } from './reading/store-query.ts';
import { scanOf, sqlType, type TableFile } from './table-file.ts';

/** A column of the earlier rows, of the new rows, or of both. */
interface Pair {
  readonly before?: Field;
  readonly after?: Field;
}

/** Whether an SQL condition holds on any row of a table. */
type AnyRow = (table: TableFile, condition: string) => Promise<boolean>;

/** The rows of `earlier` and then those of `added`. Columns are matched by name, ignoring case. */
export function appendTables(
  earlier: TableFile,
  added: TableFile,
  workspace: Workspace,
): Promise<StoredTable> {
  return withDuckDb(workspace, async (connection) => {
    const anyRow: AnyRow = async (table, condition) =>
      (await connection.run(`SELECT 1 FROM ${scanOf(table)} WHERE ${condition} LIMIT 1`)).rowCount >
      0;
    const pairs = pairColumns(earlier.fields, added.fields);
    const fields: Field[] = [];
    for (const { before, after } of pairs) {
      if (before && after)
        fields.push(await commonField([earlier, before], [added, after], anyRow));
      else fields.push((before ?? after) as Field);
    }

    const select = (table: TableFile, side: keyof Pair): string => {
      const values = fields.map(({ name, type }, i) => {
        const source = pairs[i][side];
        return `CAST(${source ? sqlName(source.name) : 'NULL'} AS ${sqlType(type)}) AS ${sqlName(name)}`;
      });
      return `SELECT ${values} FROM ${scanOf(table)}`;
    };
    const path = scratchPath(workspace, 'parquet');
    const query = `${select(earlier, 'before')} UNION ALL ${select(added, 'after')}`;
    const rowCount = await writeParquet(connection, query, path, rowBytesOf(fields));
    return { table: { path, rowCount, fields }, warnings: warningsFor(pairs, fields) };
  });
}

export function columnLike<Column extends Field>(
  columns: readonly Column[],
  name: string,
): Column | undefined {
  return columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

function pairColumns(earlier: readonly Field[], added: readonly Field[]): Pair[] {
  const kept = earlier.map((before) => ({ before, after: columnLike(added, before.name) }));
  if (!kept.some(({ after }) => after)) {
    throw new Problem(
      'invalid-data',
      `The new rows have none of the dataset's columns: they have ${names(added)}, and it has ${names(earlier)}.`,
    );
  }
  const fresh = added.filter(({ name }) => !columnLike(earlier, name));
  return [...kept, ...fresh.map((after) => ({ after }))];
}

type Side = readonly [TableFile, Field];

/** The narrowest type that holds both sides' values unchanged. */
async function commonField(first: Side, second: Side, anyRow: AnyRow): Promise<Field> {
  const [[, before], [, after]] = [first, second];
  const { name } = before;
  if (before.type === after.type && before.size === after.size) return before;
  // The type of a column with no values was only a guess.
  const hasValues = ([table, field]: Side): Promise<boolean> =>
    anyRow(table, `${sqlName(field.name)} IS NOT NULL`);
  if (!(await hasValues(second))) return before;
  if (!(await hasValues(first))) return { ...after, name };

  const isList = isArrayType(before.type);
  if ([before.type, after.type].includes('vector') || isList !== isArrayType(after.type)) {
    throw new Problem(
      'invalid-data',
      `Column ${quote(name)} is ${described(before)} in the dataset and ${described(after)} in the new rows, and no type holds both.`,
    );
  }
  let type = WIDER.get([scalarOf(before.type), scalarOf(after.type)].sort().join()) ?? 'string';
  if (type === 'double') {
    const [table, field] = scalarOf(before.type) === 'long' ? first : second;
    const longs = isList ? sqlName(field.name) : `[${sqlName(field.name)}]`;
    const rounded = `list_bool_or([n::DOUBLE::HUGEINT <> n FOR n IN ${longs}])`;
    if (await anyRow(table, rounded)) type = 'string';
  }
  return { name, type: isList ? `array<${type}>` : type };
}

const WIDER = new Map<string, ScalarType>([
  ['double,long', 'double'],
  ['date,timestamp', 'timestamp'],
]);

function scalarOf(type: DataType): DataType {
  return isArrayType(type) ? itemType(type) : type;
}

function warningsFor(pairs: readonly Pair[], fields: readonly Field[]): string[] {
  const warnings = pairs.flatMap(({ before, after }, i) =>
    before && after && before.type !== fields[i].type
      ? `Column ${quote(before.name)} changed from ${before.type} to ${fields[i].type}, because the new rows have it as ${after.type}.`
      : [],
  );
  const dropped = fields.filter((_, i) => !pairs[i].after);
  const fresh = fields.filter((_, i) => !pairs[i].before);
  if (dropped.length > 0) warnings.push(`The new rows lack ${names(dropped)}, and are null there.`);
  if (fresh.length > 0) warnings.push(`The earlier rows lack ${names(fresh)}, and are null there.`);
  return warnings;
}

function names(fields: readonly Field[]): string {
  return listed(fields.map(({ name }) => quote(name)));
}

function described({ type, size }: Field): string {
  return type === 'vector' ? `a vector of size ${size}` : type;
}
