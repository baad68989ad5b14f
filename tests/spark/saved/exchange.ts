import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { declarationOf } from '../../../engine/formats/spark/catalogue.ts';
import { writeSparkModel } from '../../../engine/formats/spark/write.ts';
import { STAGES } from '../../../engine/pipeline/catalogue.ts';
import type { Model } from '../../../engine/pipeline/model.ts';
import type { Stage } from '../../../engine/pipeline/stage.ts';
import { type Case, casesFor, recordingFor, scoredTable } from '../../conformance/case.ts';
import { fitCase } from '../../conformance/run-case.ts';
import { ADAPTED, PIPELINES, type SavedCase } from './pipelines.ts';

/** The conformance cases that Spark accepts, less those about an evaluator. */
export async function acceptedCases({ type }: Stage): Promise<Case[]> {
  const { answers } = recordingFor(type);
  return (await casesFor(type)).filter(({ name, evaluator }) => !answers[name].error && !evaluator);
}

/** Where the first case is not the most telling: patterns that pick others, by their JSON. */
const PICKS: Record<string, RegExp[]> = {
  DecisionTreeRegressor: [/varianceCol/],
  GaussianMixture: [/"maxIter":4/],
  GBTClassifier: [/leafCol/],
  GeneralizedLinearRegression: [/offsetCol/],
  Imputer: [/"filled"/],
  IsotonicRegression: [/featureIndex/],
  LDA: [/"maxIter":3,.*"learningOffset":1\}/, /"maxIter":3,.*"em"/],
  LogisticRegression: [/multinomial/],
  NaiveBayes: [/./, /gaussian/],
  RFormula: [/v:word/],
  VectorAssembler: [/"inner"/],
  VectorSizeHint: [/VectorAssembler/],
};

/** A case of each stage that Spark has, and then whole pipelines. */
export async function exchangedCases(): Promise<SavedCase[]> {
  const picked = await Promise.all(
    STAGES.filter(declarationOf).map(async (stage) => {
      const cases = await acceptedCases(stage);
      return (PICKS[stage.type] ?? [/./]).map((pattern, i): SavedCase => {
        const found = cases.find(({ stages }) => pattern.test(JSON.stringify(stages)));
        if (!found) throw new Error(`No case of ${stage.type} matches ${pattern}`);
        const shape = found.stages.length === 1 ? 'single' : undefined;
        return { ...found, shape, name: i === 0 ? stage.type : `${stage.type}, ${found.name}` };
      });
    }),
  );
  return [...picked.flat(), ...PIPELINES];
}

export function exportedCases(cases: readonly SavedCase[]): Case[] {
  return [...cases.filter(({ tuning }) => !tuning), ...ADAPTED];
}

export function saveQuestion(question: SavedCase, folder: string): object {
  return { ...question, ask: 'save', scoreOn: scoredTable(question), folder };
}

/** Fits the case here, and exports it into `folder`. */
export function loadQuestion(question: Case, folder: string): { model: Model; ask: object } {
  const model = fitCase(question);
  for (const [path, bytes] of writeSparkModel(model)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return { model, ask: { ask: 'load', scoreOn: scoredTable(question), folder } };
}
