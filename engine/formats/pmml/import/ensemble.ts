import type { Element } from '../element.ts';
import type { Answer, BoundModel, Core, Output, Setting } from './answer.ts';
import { childOf, choiceOf, numberOf, required, someChildren } from './attributes.ts';
import { type Combine, combinationOf, isVote } from './combinations.ts';
import { type Predicate, predicateIn } from './predicates.ts';
import { malformed } from './problems.ts';
import type { Memo } from './run.ts';
import type { Scope } from './scope.ts';
import { MODELS } from './vocabulary.ts';

interface Segment {
  readonly applies: Predicate;
  readonly weight: number;
  /** Its answer and outputs are missing where the segment does not apply. */
  readonly model: BoundModel;
}

function guarded<T>({ get, depth }: Memo<T>, test: Memo<number | null>): Memo<T | null> {
  const applies = test.get;
  return { get: () => (applies() === 1 ? get() : null), depth: Math.max(depth, test.depth) + 1 };
}

function bindSegment(node: Element, scope: Scope, isWeighted: boolean, setting: Setting): Segment {
  const test = scope.globals.run.memo(() => ({ get: predicateIn(node, scope) }));
  const model = setting.member(childOf(node, MODELS), scope);
  const outputs = model.outputs.map(
    (output): Output => ({ ...output, field: { ...output.field, ...guarded(output.field, test) } }),
  );
  const weight = isWeighted ? numberOf(node, 'weight', 1) : 1;
  return { applies: test.get, weight, model: { ...model, ...guarded(model, test), outputs } };
}

const TREATMENTS = ['continue', 'skipSegment', 'returnMissing'] as const;
type Treatment = (typeof TREATMENTS)[number];

function treatmentOf(node: Element): Treatment {
  const early = choiceOf(node, 'x-missingPredictionTreatment', TREATMENTS, 'continue');
  return choiceOf(node, 'missingPredictionTreatment', TREATMENTS, early);
}

export function bindEnsemble(model: Element, setting: Setting): Core {
  const node = childOf(model, 'Segmentation');
  const method = required(node, 'multipleModelMethod').replace(/^x-(?=weighted)/, '');
  const treatment = treatmentOf(node);
  const isChain = method === 'modelChain';
  const scope = setting.scope.inner();
  const named = new Map<string, BoundModel>();
  const segments = someChildren(node, 'Segment').map((element, i) => {
    const segment = bindSegment(element, scope, method.startsWith('weighted'), setting);
    named.set(element.attributes.id ?? String(i + 1), segment.model);
    if (isChain) for (const { name, field } of segment.model.outputs) scope.redefine(name, field);
    return segment;
  });
  const last = segments[segments.length - 1].model;
  const deciding = isChain ? [last] : segments.map((segment) => segment.model);
  const stray = deciding.find(({ kind }) => kind !== setting.kind);
  if (stray) throw malformed(`has a ${setting.kind} MiningModel whose answer is a ${stray.kind}'s`);
  const hasProbabilities = deciding.every((it) => it.hasProbabilities);
  const shared = {
    segments: named,
    hasProbabilities,
    features: deciding.length === 1 ? last.features : undefined,
  };
  if (isChain)
    return { ...shared, inherited: last.outputs, get: chained(segments, treatment, last) };
  if (method === 'selectFirst') return { ...shared, get: firstOf(segments, treatment) };

  scope.globals.run.spend(segments.length * setting.classes.labels.length);
  const combine = combinationOf(node, method, setting);
  if (setting.kind === 'classification' && !hasProbabilities && !isVote(method)) {
    throw malformed(`takes the ${method} of segments that have no probabilities`);
  }
  // Under `continue`, a missing number spoils the result, and a missing vote is not counted.
  const skips = treatment === 'skipSegment' || (treatment === 'continue' && isVote(method));
  const get = combined(segments, combine, skips ? numberOf(node, 'missingThreshold', 1) : -1);
  return { segments: named, hasProbabilities: setting.kind === 'classification', get };
}

/** The answer of the last segment that applies, if it answers the same question as the chain. */
function chained(
  segments: readonly Segment[],
  treatment: Treatment,
  last: BoundModel,
): Core['get'] {
  return () => {
    let answer: Answer | null = null;
    for (let i = 0; i < segments.length; i++) {
      const { applies, model } = segments[i];
      if (applies() !== 1) continue;
      const own = model.get();
      if (own === null && treatment === 'returnMissing') return null;
      answer = model.kind === last.kind && model.classes === last.classes ? own : null;
    }
    return answer;
  };
}

function firstOf(segments: readonly Segment[], treatment: Treatment): Core['get'] {
  return () => {
    for (const { applies, model } of segments) {
      if (applies() !== 1) continue;
      const answer = model.get();
      if (answer !== null || treatment !== 'skipSegment') return answer;
    }
    return null;
  };
}

/** `mostMissing` is the share of the weight whose answers may be missing. */
function combined(
  segments: readonly Segment[],
  combine: Combine,
  mostMissing: number,
): Core['get'] {
  const answers: Answer[] = [];
  const weights: number[] = [];
  return () => {
    let [count, present, missing] = [0, 0, 0];
    for (let i = 0; i < segments.length; i++) {
      const { applies, model, weight } = segments[i];
      const answer = model.get();
      if (answer !== null) {
        answers[count] = answer;
        weights[count++] = weight;
        present += weight;
      } else if (applies() === 1) {
        if (mostMissing < 0) return null;
        missing += weight;
      }
    }
    if (count === 0 || (missing > 0 && missing / (present + missing) > mostMissing)) return null;
    if (answers.length > count) answers.length = weights.length = count;
    return combine(answers, weights);
  };
}
