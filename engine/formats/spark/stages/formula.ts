import { z } from 'zod';
import type { Design } from '../../../stages/feature/formula/features.ts';
import { rFormula } from '../../../stages/feature/rformula.ts';
import { parse } from '../../../validation/parse.ts';
import { BOOLEAN, listOf, STRING } from '../cells.ts';
import { type Clue, declare } from '../declaration.ts';
import { fault } from '../faults.ts';
import { stageFolders, writePipeline } from '../pipeline-folder.ts';
import type { SavedFolder } from '../saved-folder.ts';
import { sparkIndexer } from './categories.ts';
import { innerPipeline } from './formula-pipeline.ts';
import { sparkSizeHint } from './vectors.ts';

/*
 * Spark saves a formula's terms beside a pipeline that does their work. Only the indexers in it
 * hold what the terms do not, so an import reads those, and an export builds the pipeline again.
 */

const INNER = 'pipelineModel';
const RESOLVED = { label: STRING, terms: listOf(listOf(STRING)), hasIntercept: BOOLEAN };
const LABELS = { labelsArray: listOf(listOf(STRING)) };

const indexerParams = z.object({ inputCol: z.string(), outputCol: z.string() });
const hintParams = z.object({ inputCol: z.string(), size: z.int() });

function innerStages(saved: SavedFolder, className: string): SavedFolder[] {
  return stageFolders(saved.child(INNER)).filter((stage) => stage.className === className);
}

export const sparkFormula = declare(rFormula, 'feature.RFormulaModel', {
  read(saved, { labelCol }) {
    const { label, terms, hasIntercept } = saved.row(RESOLVED);
    const levels: Design['levels'] = [];
    let labels: string[] | undefined;
    for (const indexer of innerStages(saved, sparkIndexer.className)) {
      const { inputCol, outputCol } = parse(indexerParams, indexer.params);
      const [own] = indexer.row(LABELS).labelsArray;
      if (!own) throw fault(`${indexer.path}data has no labels.`);
      if (outputCol === labelCol) labels = own;
      else levels.push({ column: inputCol, labels: own });
    }
    return { terms, hasIntercept, levels, label: label || undefined, labels };
  },

  write(folder, step) {
    const { label = '', terms, hasIntercept } = step.fitted;
    folder.rows(RESOLVED, [{ label, terms: terms.map((term) => [...term]), hasIntercept }]);
    writePipeline(folder.child(INNER, folder.uid), innerPipeline(step, folder.uid));
  },

  clues(_, { terms, levels, label, labels }, saved) {
    const clues = new Map<string, Omit<Clue, 'name'>>();
    for (const name of terms.flat()) clues.set(name, { type: 'double' });
    for (const { column } of levels) clues.set(column, { type: 'string' });
    if (label !== undefined) clues.set(label, { type: labels ? 'string' : 'double' });
    for (const hint of innerStages(saved, sparkSizeHint.className)) {
      const { inputCol, size } = parse(hintParams, hint.params);
      clues.set(inputCol, { type: 'vector', size });
    }
    return Array.from(clues, ([name, clue]) => ({ name, ...clue }));
  },
});
