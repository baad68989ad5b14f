import type { ScalarType } from '../../../../../../engine/frame/field.ts';
import type { Cells } from '../../../../../../engine/native/table-kernels.ts';
import { scratchPath } from '../../../../../platform/duckdb.ts';
import { rowsPerBatch } from '../../../frame-io.ts';
import type { ScalarField } from '../../../parquet/metadata.ts';
import { type CellGroup, writeCells } from '../../../parquet/write-cells.ts';
import { NumberSummary } from '../../../profiling/number-summary.ts';
import type { Range } from '../../../profiling/ranges.ts';
import { scanOf } from '../../../table-file.ts';
import type { TableSurvey } from '../../cells/table-survey.ts';
import type { ReadContext } from '../../context.ts';
import { hasPartitions } from '../../partitions.ts';
import type { StoredTable } from '../../store-query.ts';
import { storeSource } from '../../store-source.ts';
import { convertRows, type KeptColumn } from './convert-rows.ts';
import type { PlainFile } from './survey-rows.ts';

export interface StoredColumn extends KeptColumn {
  readonly name: string;
  /** For a type that is measured. */
  readonly range: Range | undefined;
}

const MOST_BLOCK_CELLS = 2 ** 21;

/** Converts the rows to a Parquet file, and summarises the number columns on the way. */
export async function storeRows(
  file: PlainFile,
  survey: TableSurvey,
  columns: readonly StoredColumn[],
  context: ReadContext,
  progress: (fraction: number) => void,
): Promise<StoredTable> {
  const { rowCount } = survey;
  const fields = columns.map(({ name, reading }) => ({ name, type: reading.type as ScalarType }));
  const measured = columns.flatMap(({ range }, i) =>
    range ? [{ ...fields[i], i, summary: new NumberSummary(fields[i].type, range, rowCount) }] : [],
  );
  // In the batches that the profile would read, the sums come to the same bits.
  const blockRows = Math.min(
    rowsPerBatch(measured),
    Math.floor(MOST_BLOCK_CELLS / file.width),
    rowCount,
  );
  const isPartitioned = hasPartitions(context.parts);

  async function* groups(): AsyncGenerator<CellGroup> {
    for await (const { block, cells } of convertRows(file, survey, columns, blockRows)) {
      NumberSummary.add(
        measured.map(({ summary }) => summary),
        measured.map(({ i, type }) => ({
          values: cells[i].values,
          exact: type === 'long' ? cells[i].words : undefined,
        })),
      );
      yield {
        columns: isPartitioned ? [...cells, asDoubles(block.parts)] : cells,
        text: block.bytes,
      };
      progress(block.progress);
    }
  }

  const path = scratchPath(context.workspace, 'parquet');
  const summaries = new Map(measured.map(({ name, summary }) => [name, summary]));
  await writeCells(path, isPartitioned ? withPart(fields) : fields, groups());
  if (!isPartitioned) return { table: { path, rowCount, fields }, warnings: [], summaries };
  return storeSource(
    {
      from: scanOf({ path }),
      partIndex: 'part',
      columns: fields.map(({ name }, i) => ({ name, value: `c${i}` })),
      rowBytes: file.bodies.reduce((sum, { start, end }) => sum + end - start, 0) / rowCount,
    },
    context,
  );
}

/** The fields under names that cannot clash, and one for the part that a row came from. */
function withPart(fields: readonly ScalarField[]): ScalarField[] {
  return [
    ...fields.map(({ type }, i) => ({ name: `c${i}`, type })),
    { name: 'part', type: 'double' },
  ];
}

function asDoubles(numbers: Int32Array): Cells {
  return { values: Float64Array.from(numbers), words: new BigInt64Array(numbers.length) };
}
