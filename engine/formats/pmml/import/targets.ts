import type { Element } from '../element.ts';
import { type Answer, type Core, classifying, type Setting } from './answer.ts';
import { childrenOf, entryOf, numberOf, optionalChild, required } from './attributes.ts';

const CASTS = { round: Math.round, ceiling: Math.ceil, floor: Math.floor };

function rescaled(target: Element, { get }: Core, { round }: Setting): Core['get'] {
  const [min, max] = [numberOf(target, 'min', -Infinity), numberOf(target, 'max', Infinity)];
  const factor = round(numberOf(target, 'rescaleFactor', 1));
  const constant = round(numberOf(target, 'rescaleConstant', 0));
  const whole =
    target.attributes.castInteger === undefined ? undefined : entryOf(target, 'castInteger', CASTS);
  const stated = optionalChild(target, 'TargetValue');
  const fallback =
    stated?.attributes.defaultValue === undefined
      ? null
      : { value: numberOf(stated, 'defaultValue') };
  const answer: Answer = { value: 0 };
  return () => {
    const own = get();
    if (own === null) return fallback;
    const value = round(round(Math.min(Math.max(own.value, min), max) * factor) + constant);
    answer.value = whole ? whole(value) : value;
    answer.entity = own.entity;
    return Number.isNaN(value) ? null : answer;
  };
}

function withPriors(target: Element, { get }: Core, setting: Setting): Core['get'] {
  const stated = childrenOf(target, 'TargetValue').filter(
    ({ attributes }) => attributes.priorProbability !== undefined,
  );
  if (stated.length === 0) return get;
  const positions = stated.map((it) => setting.classes.add(required(it, 'value')));
  const priors = stated.map((it) => numberOf(it, 'priorProbability'));
  const fallback = classifying(setting, positions, (values) => values.set(priors)).get();
  return () => get() ?? fallback;
}

/** `core` after the model's Target: its range and scale, and what stands for a missing answer. */
export function withTarget(model: Element, core: Core, setting: Setting): Core {
  const targets = optionalChild(model, 'Targets');
  const target = targets && optionalChild(targets, 'Target');
  if (!target) return core;
  const finish = setting.kind === 'regression' ? rescaled : withPriors;
  return { ...core, get: finish(target, core, setting) };
}
