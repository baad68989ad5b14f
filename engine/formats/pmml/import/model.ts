import type { Element } from '../element.ts';
import { type BoundModel, Classes, type Core, MINING_FUNCTIONS, type Setting } from './answer.ts';
import { childOf, choiceOf, entryOf, flagOf, optionalChild, required } from './attributes.ts';
import { bindClustering } from './clustering.ts';
import { bindEnsemble } from './ensemble.ts';
import { defineDerived } from './expressions.ts';
import { bindGeneralRegression } from './general-regression.ts';
import { typeOf } from './mappings.ts';
import { bindMiningField, isPlain, listedValues } from './mining-field.ts';
import { bindNaiveBayes } from './naive-bayes.ts';
import { bindNetwork } from './network.ts';
import { bindOutputs } from './outputs.ts';
import { malformed, unsupported } from './problems.ts';
import { bindRegression } from './regression.ts';
import type { Scope } from './scope.ts';
import { withTarget } from './targets.ts';
import { bindTree } from './tree.ts';

/* What all kinds of model share: a schema on the way in, and targets and outputs on the way out. */

const CORES: Readonly<Record<string, (node: Element, setting: Setting) => Core>> = {
  RegressionModel: bindRegression,
  GeneralRegressionModel: bindGeneralRegression,
  TreeModel: bindTree,
  MiningModel: bindEnsemble,
  NeuralNetwork: bindNetwork,
  NaiveBayesModel: bindNaiveBayes,
  ClusteringModel: bindClustering,
};

const ROLES = {
  active: 'active',
  target: 'target',
  predicted: 'target',
  supplementary: 'unused',
  frequencyWeight: 'unused',
  analysisWeight: 'unused',
} as const;

export function schemaOf(model: Element): { active: Element[]; target?: string } {
  const fields = childOf(model, 'MiningSchema').children;
  const withRole = (role: string): Element[] =>
    fields.filter((field) => entryOf(field, 'usageType', ROLES, 'active') === role);
  const [target, second] = withRole('target');
  if (second) throw unsupported('a model with several targets');
  return { active: withRole('active'), target: target && required(target, 'name') };
}

const ROUNDINGS = { double: (value: number) => value, float: Math.fround };

function classesOf(target: string | undefined, { globals }: Scope): Classes {
  const field = target === undefined ? undefined : globals.dataFields.get(target);
  if (field?.attributes.optype === 'ordinal') throw unsupported('an ordinal target');
  globals.run.spend(field?.children.length ?? 0);
  return new Classes(field ? typeOf(field) : 'string', listedValues(field, 'valid'));
}

/** `scope` has the model's active fields. `around` is the model whose segment it is, if any. */
export function bindModel(node: Element, scope: Scope, around?: Setting): BoundModel {
  if (!flagOf(node, 'isScorable', true)) throw malformed(`marks a ${node.name} as not scorable`);
  const kind = choiceOf(node, 'functionName', MINING_FUNCTIONS);
  const { target } = schemaOf(node);
  // Segments that answer the same question number its classes alike.
  const classes =
    around?.kind === kind
      ? around.classes
      : classesOf(kind === 'classification' ? target : undefined, scope);
  const setting: Setting = {
    scope,
    kind,
    classes,
    round: entryOf(node, 'x-mathContext', ROUNDINGS, 'double'),
    member: (model, outer) => bindMember(model, outer, setting),
  };
  defineDerived(optionalChild(node, 'LocalTransformations'), scope);
  const core = scope.globals.run.memo(() =>
    withTarget(node, CORES[node.name](node, setting), setting),
  );
  const model = { ...core, kind, classes };
  return { ...model, outputs: bindOutputs(node, model, scope) };
}

function bindMember(node: Element, outer: Scope, around: Setting): BoundModel {
  const { run } = outer.globals;
  const scope = outer.inner();
  for (const field of schemaOf(node).active.filter((it) => !isPlain(it))) {
    const name = required(field, 'name');
    scope.define(
      name,
      run.memo(() => bindMiningField(field, outer.find(name), run)),
    );
  }
  return run.nested(() => bindModel(node, scope.inner(), around));
}
