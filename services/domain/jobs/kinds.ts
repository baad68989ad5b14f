import type { Batch } from '../../../engine/tuning/search.ts';
import type { Lane } from '../../platform/queues.ts';
import type { IngestInput } from '../datasets/source.ts';
import type { RefreshInput, SplitInput } from '../datasets/submit.ts';
import type { GraphRequest } from '../graphs/analyses.ts';
import type { LookupInput } from '../lookups/publish.ts';
import type { EvaluationInput } from '../models/evaluation-request.ts';
import type { ImportInput } from '../models/imports.ts';
import type { RetrainingInput } from '../models/retraining.ts';
import type { AnyTrainingInput, TrainingInput } from '../models/training-request.ts';
import type { UpdateInput } from '../models/updates.ts';
import type { ScoringRequest } from '../scorings/scorings.ts';

/** What each kind of job is given. The worker must have a handler for each. */
export interface JobInputs {
  ingest: IngestInput;
  split: SplitInput;
  refresh: RefreshInput;
  training: AnyTrainingInput;
  trials: { readonly training: TrainingInput; readonly batch: Batch };
  evaluation: EvaluationInput;
  retraining: RetrainingInput;
  update: UpdateInput;
  import: ImportInput;
  scoring: ScoringRequest;
  lookup: LookupInput;
  graph: GraphRequest;
}

export type JobKind = keyof JobInputs;

export const LANE_OF: Record<JobKind, Lane> = {
  ingest: 'short',
  split: 'short',
  refresh: 'short',
  training: 'long',
  trials: 'long',
  evaluation: 'short',
  retraining: 'long',
  update: 'short',
  import: 'short',
  scoring: 'long',
  lookup: 'short',
  graph: 'long',
};
