import type { z } from 'zod';
import type { Field } from '../../../frame/field.ts';
import { codeTerms } from '../../../stages/feature/formula/features.ts';
import type { rFormula } from '../../../stages/feature/rformula.ts';
import { listOf, mapOf, type Shape, STRING } from '../cells.ts';
import { addedStage, type Exported } from '../declaration.ts';
import { headerOf } from '../new-folder.ts';
import type { StageWriter } from '../pipeline-folder.ts';
import { sparkIndexer, sparkInteraction, sparkOneHot } from './categories.ts';
import { sizeHint, sparkAssembler } from './vectors.ts';

type Step = Exported<z.output<typeof rFormula.params>, z.output<typeof rFormula.fitted>>;

/** The stages that do a formula's work in Spark. */
export function innerPipeline({ params, fitted, readFields }: Step, uid: string): StageWriter[] {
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
