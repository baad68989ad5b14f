import { ingest } from '../../domain/datasets/ingest.ts';
import type { JobKind } from '../../domain/jobs/kinds.ts';
import type { Handler } from '../handler.ts';
import { evaluation } from './evaluation.ts';
import { graph } from './graph.ts';
import { modelImport } from './import.ts';
import { lookup } from './lookup.ts';
import { refresh } from './refresh.ts';
import { retraining } from './retraining.ts';
import { scoring } from './scoring.ts';
import { split } from './split.ts';
import { training } from './training.ts';
import { trials } from './trials.ts';
import { update } from './update.ts';

export const HANDLERS: { readonly [Kind in JobKind]: Handler<Kind> } = {
  ingest,
  split,
  refresh,
  training,
  trials,
  evaluation,
  retraining,
  update,
  import: modelImport,
  scoring,
  lookup,
  graph,
};
