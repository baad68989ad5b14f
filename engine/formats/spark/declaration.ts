import type { DataType, Field } from '../../frame/field.ts';
import type { Params, PlainData, Stage } from '../../pipeline/stage.ts';
import { parse } from '../../validation/parse.ts';
import type { Shape } from './cells.ts';
import { headerOf, type NewFolder } from './new-folder.ts';
import { paramsFromSpark, paramsToSpark } from './params.ts';
import type { StageWriter } from './pipeline-folder.ts';
import type { SavedFolder } from './saved-folder.ts';

/** A stage's params and fitted data, with the columns that it reads. */
export interface Exported<P = Params, Fitted = PlainData> {
  readonly params: P;
  readonly fitted: Fitted;
  readonly readFields: readonly Field[];
}

/** What a stage knows of a column, should no earlier stage make it. */
export interface Clue extends Pick<Field, 'name' | 'size' | 'categories'> {
  readonly type?: DataType;
  /** What the user should be told, if the clue is followed. */
  readonly doubt?: string;
}

/** How Spark saves one kind of stage. Params pass by their names, unless it says otherwise. */
export interface SparkStage<P = Params, Fitted = PlainData> {
  readonly stage: Stage<P, Fitted>;
  /** Within Spark's ML package. */
  readonly className: string;
  /** The stage that Spark's fit turns this one into. An import gives that one. */
  readonly savedAs?: Stage;
  /** Absent from a transformer. The stage's own schema checks the result. */
  read?(saved: SavedFolder, params: P): Fitted;
  /** Writes the tables, and anything that the metadata needs beside the params. */
  write?(folder: NewFolder, step: Exported<P, Fitted>): void;

  paramsIn?(params: Params, saved: SavedFolder): Params;
  paramsOut?(step: Exported<P, Fitted>): Params;
  /** Replaces the defaults of params that Spark does not save, where the columns do not suit them. */
  readonly fallback?: Params;

  /** The size that its `featuresCol` or `inputCol` must have. */
  width?(fitted: Fitted, params: P): number | undefined;
  clues?(params: P, fitted: Fitted, saved: SavedFolder, available: readonly Field[]): Clue[];
  /** Stages within it, which may be of an unknown class too. */
  members?(saved: SavedFolder): SavedFolder[];

  /** The input types that Spark's stage lacks, each with the SQL type to cast it to first. */
  readonly casts?: Partial<Record<DataType, string>>;
  /** Which fits Spark cannot represent. `when` follows the stage's name in the refusal. */
  readonly limit?: { readonly when: string; applies(step: Exported<P, Fitted>): boolean };
}

export function declare<P, Fitted>(
  stage: Stage<P, Fitted>,
  className: string,
  rest: NoInfer<Omit<SparkStage<P, Fitted>, 'stage' | 'className'>> = {},
): SparkStage {
  return { stage, className, ...rest } as unknown as SparkStage;
}

/** For fitted data that Spark saves as one row, under the same names. */
export function oneRow<T>(shape: Shape<T>): {
  read(saved: SavedFolder): T;
  write(folder: NewFolder, step: { readonly fitted: T }): void;
} {
  return {
    read: (saved) => saved.row(shape),
    write: (folder, { fitted }) => folder.rows(shape, [fitted]),
  };
}

export function readStage(
  spark: SparkStage,
  saved: SavedFolder,
): Pick<Exported, 'params' | 'fitted'> {
  const { stage } = spark;
  const given = paramsFromSpark(stage, saved);
  const params = parse(stage.params, spark.paramsIn?.(given, saved) ?? given);
  return { params, fitted: parse(stage.fitted, spark.read?.(saved, params) ?? {}) };
}

export function stageWriter(spark: SparkStage, step: Exported): StageWriter {
  return {
    name: spark.stage.type,
    write(folder) {
      const params = paramsToSpark(
        spark.savedAs ?? spark.stage,
        spark.paramsOut?.(step) ?? step.params,
      );
      folder.metadata(headerOf(spark.className, folder.uid, params));
      spark.write?.(folder, step);
    },
  };
}

/** A writer for a stage that the export adds, and that therefore has no step. */
export function addedStage(spark: SparkStage, params: Params, fitted: PlainData = {}): StageWriter {
  return stageWriter(spark, { params, fitted, readFields: [] });
}
