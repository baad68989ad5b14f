import type { ColumnType, Generated } from 'kysely';
import type { Baseline } from '../../engine/drift/baseline.ts';
import type { EvaluatorSpec } from '../../engine/evaluation/evaluate.ts';
import type { Field, ScalarType } from '../../engine/frame/field.ts';
import type { StageDescription } from '../../engine/pipeline/describe.ts';
import type { StageSpec } from '../../engine/pipeline/spec.ts';
import type { TuningReport } from '../../engine/tuning/ranking.ts';
import type { StoredObject } from '../platform/objects/checked.ts';
import type { JsonColumn, NullableJsonColumn } from '../platform/postgres.ts';
import type { ColumnProfile } from './datasets/profile.ts';
import type { DatasetSource } from './datasets/source.ts';
import type { JobState, Progress } from './jobs/job.ts';
import type { JobKind } from './jobs/kinds.ts';
import type { Scope } from './keys/scopes.ts';
import type { ModelInput, ModelMetrics } from './models/model.ts';
import type { Promote } from './models/promotion.ts';
import type { TrainingRequest } from './models/training-request.ts';
import type { ProblemDetails } from './problems.ts';

/** The tables as the migrations leave them. Names and aliases are unique ignoring case. */
export interface Tables {
  jobs: {
    id: Generated<string>;
    sequence: Generated<number>;
    kind: JobKind;
    /** The job that this one is a part of. */
    parentId: string | null;
    state: Generated<JobState>;
    /** The name of the dataset or model that the job is about. */
    subject: string;
    input: JsonColumn<unknown>;
    /** The dataset versions that it reads. */
    datasetIds: Generated<string[]>;
    progress: ColumnType<Progress, string | undefined, string>;
    result: NullableJsonColumn<object>;
    error: NullableJsonColumn<ProblemDetails>;
    /** Counts starts. Only the latest run may end the job. */
    run: Generated<number>;
    /** Counts the runs that started and were not handed back in good order. */
    strikes: Generated<number>;
    requestId: string | null;
    idempotencyKey: string | null;
    fingerprint: string | null;
    createdAt: Generated<Date>;
    startedAt: Date | null;
    finishedAt: Date | null;
  };

  /** Objects that no version names: they are removed when their job ends, or their lease does. */
  looseObjects: { key: string; jobId: string | null; expiresAt: Date };

  /** Outlives deletion, so that a version number is never reused. */
  versionCounters: { kind: 'dataset' | 'model'; name: string; lastVersion: number };

  datasetVersions: {
    id: Generated<string>;
    name: string;
    version: number;
    rowCount: number;
    fields: JsonColumn<Field[]>;
    columns: JsonColumn<ColumnProfile[]>;
    warnings: JsonColumn<string[]>;
    source: JsonColumn<DatasetSource>;
    parquet: JsonColumn<StoredObject>;
    createdAt: Generated<Date>;
  };

  modelVersions: {
    id: Generated<string>;
    name: string;
    version: number;
    file: JsonColumn<StoredObject>;
    training: NullableJsonColumn<TrainingRequest>;
    /** The fixed reference of the dataset that it was trained on. */
    dataset: string | null;
    evaluator: NullableJsonColumn<EvaluatorSpec>;
    inputs: JsonColumn<ModelInput[]>;
    stages: JsonColumn<StageDescription[]>;
    metrics: JsonColumn<ModelMetrics>;
    tuning: NullableJsonColumn<TuningReport>;
    /** The hashes of the rows that it learnt from. Versions of one model may share these objects. */
    seenRows: JsonColumn<StoredObject[]>;
    /** The version that an online update made it from. */
    updatedFrom: number | null;
    createdAt: Generated<Date>;
  };

  pipelines: { name: string; stages: JsonColumn<StageSpec[]>; updatedAt: Generated<Date> };

  modelAliases: { name: string; alias: string; versionId: string };

  aliasMoves: {
    sequence: Generated<number>;
    name: string;
    alias: string;
    /** Null when the alias was removed. */
    version: number | null;
    reason: string;
    movedAt: Generated<Date>;
  };

  schedules: {
    /** Also the id of its timer in the queue. */
    id: Generated<string>;
    /** The model's. */
    name: string;
    cron: string;
    timezone: string;
    promote: Promote;
    nextRunAt: Date;
    lastJobId: string | null;
    /** Of the Parquet file that it last trained on. */
    triedSha256: string | null;
  };

  lookups: {
    /** New for each publication. */
    id: string;
    name: string;
    /** The fixed reference of the dataset that its rows were copied from. */
    dataset: string;
    key: string;
    keyType: ScalarType;
    rowCount: number;
    publishedAt: Generated<Date>;
  };

  /** `item` is the row as JSON text, and `position` its place in the dataset. */
  lookupRows: { lookupId: string; keyHash: string; position: number; item: string };

  driftBaselines: { versionId: string; baseline: JsonColumn<Baseline> };

  driftCounts: { versionId: string; hour: Date; sampled: number; counts: number[] };

  accessKeys: {
    id: Generated<string>;
    sequence: Generated<number>;
    name: string;
    scope: Scope;
    sha256: string;
    createdAt: Generated<Date>;
  };
}
