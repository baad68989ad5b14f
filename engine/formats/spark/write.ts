import type { Field } from '../../frame/field.ts';
import { inputsFor, type Model, type ModelStep, outputNames } from '../../pipeline/model.ts';
import { paramError } from '../../validation/errors.ts';
import type { Files } from '../files.ts';
import { declarationOf } from './catalogue.ts';
import { addedStage, type Exported, type SparkStage, stageWriter } from './declaration.ts';
import { NewFolder } from './new-folder.ts';
import { type StageWriter, writePipeline } from './pipeline-folder.ts';
import { sparkSql } from './stages/numeric.ts';
import { sizeHint } from './stages/vectors.ts';

/** The folder that Spark's `PipelineModel.load` reads. */
export function writeSparkModel(model: Model): Files {
  const refused = model.steps.flatMap(refusalOf);
  if (refused.length > 0) {
    throw paramError(['format'], `Spark's format cannot hold ${refused.join('; ')}.`);
  }
  const root = new NewFolder('pipefit');
  writePipeline(root, [...sizeHints(model), ...model.steps.flatMap((_, i) => writers(model, i))]);
  return root.files;
}

function exported({ params, fitted, plan }: ModelStep): Exported {
  return { params, fitted, readFields: plan.readFields };
}

function refusalOf(step: ModelStep): string[] {
  const { id, stage } = step;
  const name = id === stage.type ? id : `${id} (${stage.type})`;
  const spark = declarationOf(stage);
  if (!spark) return [`${name}, which Spark does not have`];
  return spark.limit?.applies(exported(step)) ? [`${name} ${spark.limit.when}`] : [];
}

/** A vector from outside has no size in Spark's schema, and some stages need one. */
function sizeHints({ inputs, steps }: Model): StageWriter[] {
  const isUnsized = (input: Field): boolean =>
    steps.some(
      ({ stage, plan }) => plan.readFields.includes(input) && !declarationOf(stage)?.width,
    );
  return inputs.flatMap((input) =>
    input.size !== undefined && isUnsized(input) ? sizeHint(input.name, input.size) : [],
  );
}

/** The step, after a cast of any input whose type Spark's stage lacks. */
function writers(model: Model, index: number): StageWriter[] {
  const step = model.steps[index];
  const spark = declarationOf(step.stage) as SparkStage;
  const casts: string[] = [];
  const readable = (name: unknown): unknown => {
    const field = step.plan.readFields.find((read) => read.name === name);
    const type = field && spark.casts?.[field.type];
    if (!type || isOnlyForFitting(model, field.name)) return name;
    const cast = `pipefit_cast_${index}_${casts.length}`;
    casts.push(`CAST(\`${field.name.replaceAll('`', '``')}\` AS ${type}) AS ${cast}`);
    return cast;
  };
  const { inputCol, inputCols, featuresCol } = step.params;
  const params = {
    ...step.params,
    inputCol: readable(inputCol),
    inputCols: (inputCols as string[] | undefined)?.map(readable),
    featuresCol: readable(featuresCol),
  };
  const own = stageWriter(spark, { ...exported(step), params });
  if (casts.length === 0) return [own];
  return [addedStage(sparkSql, { statement: `SELECT *, ${casts.join(', ')} FROM __THIS__` }), own];
}

/** Rows to score come without a label. Spark's indexer allows that, and a cast would not. */
function isOnlyForFitting(model: Model, name: string): boolean {
  const predictor = model.steps.findLast(({ params }) => 'labelCol' in params);
  if (!predictor) return false;
  const sources = (columns: string[]): string[] => inputsFor(model, columns).map((it) => it.name);
  const isLabel = sources([predictor.params.labelCol as string]).includes(name);
  return isLabel && !sources(outputNames(predictor)).includes(name);
}
