import { unescape as percentDecode } from 'node:querystring';
import { quote } from '../../../../engine/validation/errors.ts';
import { sqlText } from '../../../platform/duckdb.ts';
import { sqlType } from '../table-file.ts';
import { chooseReadings } from './cells/choose-readings.ts';
import { TableSurvey } from './cells/table-survey.ts';
import type { Part, ReadContext } from './context.ts';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

function partitionsOf(fileName: string): Map<string, string | null> {
  const pairs = fileName
    .split('/')
    .slice(0, -1)
    .flatMap((folder) => {
      const [, key, value] = /^([^=]+)=(.*)$/.exec(folder) ?? [];
      if (key === undefined) return [];
      return [
        [
          percentDecode(key),
          value === NULL_PARTITION || value === '' ? null : percentDecode(value),
        ] as const,
      ];
    });
  return new Map(pairs);
}

export function hasPartitions(parts: readonly Part[]): boolean {
  return parts.some(({ name }) => partitionsOf(name).size > 0);
}

/** The columns that Spark keeps in `key=value` folders. `partIndex` is the SQL for a row's part. */
export function partitionColumns(
  { parts, options }: ReadContext,
  partIndex: string,
): { columns: { name: string; value: string }[]; warnings: string[] } {
  const partitions = parts.map(({ name }) => partitionsOf(name));
  const names = [...new Set(partitions.flatMap((partition) => [...partition.keys()]))];
  const rows = partitions.map((partition, part) => ({
    part,
    line: 0,
    cells: names.map((name) => partition.get(name) ?? null),
  }));
  const survey = new TableSurvey(names, { ...options, decimal: '.' }, {});
  survey.add(rows);
  const choices = chooseReadings(survey.columns, {}, ({ part }) => quote(parts[part].name));
  const columns = choices.map(({ trial: { reading } }, i) => {
    const values = rows.map(({ cells }) => survey.valueOf(cells[i], reading));
    const list = values.map((value) => (value === null ? 'NULL' : sqlText(value)));
    const value = `CAST([${list}][${partIndex}::BIGINT + 1] AS ${sqlType(reading.type)})`;
    return { name: names[i], value };
  });
  return { columns, warnings: choices.flatMap(({ warnings }) => warnings) };
}
