import { type Workspace, withDuckDb } from '../../../platform/duckdb.ts';
import { Problem } from '../../problems.ts';
import { counted, mebibytes } from '../../wording.ts';
import { applyTypes } from './apply-types.ts';
import type { Progress, ReadContext, SourceFile } from './context.ts';
import { readCsv } from './csv/read-csv.ts';
import type { Family } from './files/detect-format.ts';
import { openParts } from './files/open-parts.ts';
import { readJson } from './json/read-json.ts';
import type { ReadOptions } from './options.ts';
import { readLibsvm } from './read-libsvm.ts';
import { readParquet } from './read-parquet.ts';
import type { StoredTable } from './store-query.ts';
import { readXlsx } from './xlsx/read-xlsx.ts';

export type { Progress, SourceFile };

interface Reader {
  readonly read: (context: ReadContext) => Promise<StoredTable>;
  /** The options that it has no use for. */
  readonly ignores: readonly (keyof ReadOptions)[];
}

const LAYOUT = ['delimiter', 'header', 'skipRows', 'sheet'] as const;
const SPELLING = ['decimal', 'dateFormat', 'nullValues'] as const;

const READERS: Readonly<Record<Family, Reader>> = {
  csv: { read: readCsv, ignores: ['sheet'] },
  xlsx: { read: readXlsx, ignores: ['encoding', 'delimiter'] },
  json: { read: readJson, ignores: LAYOUT },
  libsvm: { read: readLibsvm, ignores: [...LAYOUT, ...SPELLING] },
  parquet: { read: readParquet, ignores: ['encoding', ...LAYOUT, ...SPELLING] },
};

const MOST_WARNINGS = 100;

/** Reads the parts of one table into a Parquet file in the workspace's scratch folder. */
export async function readTable(
  files: readonly SourceFile[],
  options: ReadOptions,
  workspace: Workspace,
  progress: Progress = () => {},
): Promise<StoredTable> {
  progress(0, 'opening the file');
  const { parts, family, warnings: opening } = await openParts(files, options, workspace.scratch);
  const { read, ignores } = READERS[family];
  const unused = ignores
    .filter((option) => options[option] !== undefined)
    .map((option) => `The option "${option}" has no effect on a ${family} file.`);

  return withDuckDb(workspace, async (connection) => {
    const context = { parts, options, workspace, connection, progress: rising(progress) };
    const { table, warnings, summaries } = await read(context);
    const typed = await applyTypes(table, context);
    return {
      table: typed,
      warnings: capped([...unused, ...opening, ...warnings]),
      ...(typed === table && { summaries }),
    };
  }).catch((error: Error) => {
    if (!error.message.startsWith('Out of Memory')) throw error;
    throw new Problem(
      'too-large',
      `The rows are too wide to convert in ${mebibytes(workspace.memoryBytes)} of memory. Give the worker more, or send fewer columns.`,
    );
  });
}

/** Reports whole percents, and never goes back when a reader starts again. */
function rising(progress: Progress): Progress {
  let reported = 0;
  return (fraction, message) => {
    if (fraction < reported + 0.01) return;
    reported = fraction;
    progress(fraction, message);
  };
}

function capped(warnings: string[]): string[] {
  const rest = warnings.length - MOST_WARNINGS;
  if (rest <= 0) return warnings;
  return [...warnings.slice(0, MOST_WARNINGS), `And ${counted(rest, 'more warning')}.`];
}
