import { z } from 'zod';
import type { Field } from '../../../frame/field.ts';
import { codeTerms, type Design } from '../../../stages/feature/formula/features.ts';
import { rFormula } from '../../../stages/feature/rformula.ts';
import { parse } from '../../../validation/parse.ts';
import { BOOLEAN, listOf, mapOf, type Shape, STRING } from '../cells.ts';
import { addedStage, type Clue, declare, type Exported } from '../declaration.ts';
import { fault } from '../faults.ts';
import { headerOf } from '../new-folder.ts';
import { type StageWriter, stageFolders, writePipeline } from '../pipeline-folder.ts';
import type { SavedFolder } from '../saved-folder.ts';
import { sparkIndexer, sparkInteraction, sparkOneHot } from './categories.ts';
import { sparkAssembler, sparkSizeHint } from './vectors.ts';

/*
 * Spark saves a formula's terms beside a pipeline that does their work. Only the indexers in it
 * hold what the terms do not, so an import reads those, and an export builds the pipeline again.
 */

const INNER = 'pipelineModel';
const RESOLVED = { label: STRING, terms: listOf(listOf(STRING)), hasIntercept: BOOLEAN };
const LABELS = { labelsArray: listOf(listOf(STRING)) };

const indexerParams = z.object({ inputCol: z.string(), outputCol: z.string() });
const hintParams = z.object({ inputCol: z.string(), size: z.int() });

type Step = Exported<z.output<typeof rFormula.params>, z.output<typeof rFormula.fitted>>;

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

function innerPipeline({ params, fitted, readFields }: Step, uid: string): StageWriter[] {
  const { featuresCol, labelCol, handleInvalid, stringIndexerOrderType } = params;
  const stages: StageWriter[] = [];
  /** The working columns, each with what takes its place in the names of the features. */
  const working = new Map<string, string>();
  const newColumn = (shownAs: string): string => {
    const name = `${uid}_column${working.size}`;
    working.set(name, shownAs);
    return name;
  };
  const index = (inputCol: string, outputCol: string, labels: string[], order?: string): void => {
    const own = { inputCol, outputCol, handleInvalid, stringOrderType: order };
    stages.push(addedStage(sparkIndexer, own, { labelsArray: [labels] }));
  };

  const indexed = new Map<string, string>();
  for (const { column, labels } of fitted.levels) {
    const outputCol = newColumn(`${column}_`);
    indexed.set(column, outputCol);
    index(column, outputCol, labels, stringIndexerOrderType);
  }
  const fields = new Map(readFields.map((field) => [field.name, field]));
  for (const { name, size } of fields.values()) {
    if (size !== undefined) stages.push(sizeHint(name, size));
  }
  const terms = codeTerms(fitted, (name) => fields.get(name) as Field, handleInvalid);
  const inputCols = terms.map(({ fields: factors, coding, attributes }) => {
    const [{ name, categories }] = factors;
    if (coding === 'as-is') return name;
    const sources = factors.map((factor) => indexed.get(factor.name) ?? factor.name);
    const outputCol = newColumn(coding === 'product' ? '' : `${name}_`);
    const count = categories?.count ?? 0;
    const coded = { inputCol: sources[0], outputCol, dropLast: attributes.length < count };
    stages.push(
      coding === 'product'
        ? addedStage(sparkInteraction, { inputCols: sources, outputCol })
        : addedStage(sparkOneHot, coded, { categorySizes: [count] }),
    );
    return outputCol;
  });

  const prefixesToRewrite = new Map(Array.from(working, ([name, shown]) => [`${name}_`, shown]));
  stages.push(
    addedStage(sparkAssembler, { inputCols, outputCol: featuresCol, handleInvalid }),
    helper(
      'VectorAttributeRewriter',
      { vectorCol: STRING, prefixesToRewrite: mapOf(STRING, STRING) },
      { vectorCol: featuresCol, prefixesToRewrite },
    ),
    helper(
      'ColumnPruner',
      { columnsToPrune: listOf(STRING) },
      { columnsToPrune: [...working.keys()] },
    ),
  );
  if (fitted.label !== undefined && fitted.labels) index(fitted.label, labelCol, fitted.labels);
  return stages;
}

/** States a vector's size for the stages after it, and checks no row. */
export function sizeHint(inputCol: string, size: number): StageWriter {
  return addedStage(sparkSizeHint, { inputCol, size, handleInvalid: 'optimistic' });
}

/** One of the stages that Spark has only within a formula. */
function helper<T>(name: string, shape: Shape<T>, row: T): StageWriter {
  return {
    name,
    write(folder) {
      folder.metadata(headerOf(`feature.${name}`, folder.uid));
      folder.rows(shape, [row]);
    },
  };
}
