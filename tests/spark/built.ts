import { declarationOf } from '../../engine/formats/spark/catalogue.ts';
import type { Json } from '../../engine/frame/json.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import { parseSteps, type StageSpec } from '../../engine/pipeline/spec.ts';
import { type SparkSpec, stageSpec } from '../../services/worker/spark/specs.ts';
import { serialise } from '../conformance/case.ts';
import { acceptedCases } from './saved/exchange.ts';

/** With every param, as the Spark backend sends them. */
export function backendSpecs(stages: readonly StageSpec[]): SparkSpec[] {
  return parseSteps(stages).map(stageSpec);
}

/** Of all the conformance cases' stages, each that is the first to set a param to a kind of value. */
export async function specsOfEachParam(): Promise<SparkSpec[]> {
  const cases = await Promise.all(STAGES.filter(declarationOf).map(acceptedCases));
  const seen = new Set<string>();
  const addsNews = (spec: StageSpec): boolean => {
    const before = seen.size;
    for (const [name, value] of Object.entries(spec))
      seen.add(`${spec.type} ${name} ${typeof value}`);
    return seen.size > before;
  };
  const stages = cases.flat().flatMap((question) => question.stages);
  return stages.filter(addsNews).flatMap((stage) => backendSpecs([stage]));
}

/** What the JVM should hold for a spec, as the answer to the question `build` writes it. */
export function heldParams({ type: _, defaults, classifier, ...own }: SparkSpec): Json {
  const member = classifier && { type: (classifier as SparkSpec).type };
  const text = serialise({ ...(defaults as object), ...own, classifier: member });
  return JSON.parse(text, (_, value) => (value === 'NaN' ? null : value));
}
