import type { Field } from '../../../engine/frame/field.ts';
import type { Split } from '../../../engine/training/split.ts';
import type { SourceFormat } from '../../domain/models/cluster-source.ts';
import type { Measure, SparkSpec } from './specs.ts';

/* What the driver can be asked to do. pipefit_spark/training.py has a method for each. */

export type Part = 'train' | 'test';

/** An address that the cluster reads, or the name of a file in the driver's folder. */
export type Location = { readonly format: SourceFormat } & ({ url: string } | { file: string });

export type Attempt<Result> = { readonly result: Result } | { readonly error: string };

/** Metrics are text, as JSON has no NaN. A `folder` is within the driver's own. */
export interface Commands {
  share(given: { url: string | null }): null;
  read(given: { part: Part } & Location): Field[];
  split(given: Split): null;
  sample(given: { part: Part; columns: string[]; most: number; folder: string }): {
    total: number;
    sampled: number;
  };
  narrow(given: { columns: string[]; without: number[] }): null;
  fit(given: { position: number; stage: SparkSpec }): null;
  countClasses(given: { label: string }): number;
  openFold(given: { tuner: SparkSpec; fold: number }): null;
  score(given: { trials: { stages: SparkSpec[]; measure: Measure }[] }): Attempt<string>[];
  measure(given: { part: Part; measure: Measure; names: string[] }): Record<string, string>;
  save(given: { folder: string }): null;
}
