import { PMML_STAGES } from '../../engine/formats/pmml/export/stages.ts';
import { declarationOf } from '../../engine/formats/spark/catalogue.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import type { Stage } from '../../engine/pipeline/stage.ts';
import { markdownTable, withTable } from './markdown.ts';

export const FORMATS_PAGE = new URL('../../docs/model-formats.md', import.meta.url);

/** Each column of the table, with its cell for a stage. */
const COLUMNS: Record<string, (stage: Stage) => string> = {
  Stage: ({ type }) => type,
  pipefit: () => 'yes',
  'Spark in'(stage) {
    const spark = declarationOf(stage);
    if (!spark) return 'no';
    return spark.savedAs ? `as a ${spark.savedAs.type}` : 'yes';
  },
  'Spark out'(stage) {
    const spark = declarationOf(stage);
    if (!spark) return 'no';
    return spark.limit ? `yes, but not ${spark.limit.when}` : 'yes';
  },
  'PMML out': ({ type }) => (PMML_STAGES.has(type) ? 'yes' : 'no'),
};

export function formatsPage(): string {
  const rows = STAGES.map((stage) => Object.values(COLUMNS).map((cell) => cell(stage)));
  return withTable(FORMATS_PAGE, markdownTable(Object.keys(COLUMNS), rows));
}
