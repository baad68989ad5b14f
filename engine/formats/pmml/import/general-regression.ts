import { softmax } from '../../../linalg/vectors.ts';
import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { type Core, classifying, predicting, type Setting } from './answer.ts';
import {
  childOf,
  childrenOf,
  choiceOf,
  entryOf,
  numberOf,
  optionalChild,
  required,
} from './attributes.ts';
import { INVERSE_LINKS, logistic } from './maths.ts';
import { malformed, unsupported } from './problems.ts';
import { linearSum, productOf, raised } from './regression.ts';
import type { Scope } from './scope.ts';
import { asNumber, literal, type NumberGetter } from './values.ts';

type Link = (predictor: number) => number;

function inverseLink(node: Element): Link {
  const parameter = (): number => numberOf(node, 'linkParameter');
  const makers: Record<string, () => Link> = {
    ...Object.fromEntries(Object.entries(INVERSE_LINKS).map(([name, link]) => [name, () => link])),
    identity: () => (y) => y,
    log: () => Math.exp,
    logc: () => (y) => -Math.expm1(y),
    power: (d = parameter()) => (d === 0 ? Math.exp : (y) => y ** (1 / d)),
    oddspower: (d = parameter()) => (d === 0 ? logistic : (y) => 1 / (1 + (1 + d * y) ** (-1 / d))),
    negbin:
      (c = numberOf(node, 'distParameter')) =>
      (y) =>
        1 / (c * Math.expm1(-y)),
  };
  return entryOf(node, 'linkFunction', makers)();
}

/** Each parameter's value for a row: the product of its cells. One with no cell is the intercept. */
function bindParameters(node: Element, scope: Scope): (name: string) => NumberGetter {
  const namesIn = (list: string): string[] =>
    (optionalChild(node, list)?.children ?? []).map((child) => required(child, 'name'));
  const factors = new Set(namesIn('FactorList'));
  const cells = new Map(namesIn('ParameterList').map((name) => [name, [] as NumberGetter[]]));
  const cellsOf = (name: string): NumberGetter[] => {
    const found = cells.get(name);
    if (!found) throw malformed(`uses the parameter ${quote(name)}, which it does not list`);
    return found;
  };
  for (const cell of childOf(node, 'PPMatrix').children) {
    const name = required(cell, 'predictorName');
    const field = scope.find(name);
    const level = factors.has(name) ? literal(required(cell, 'value'), field.type) : undefined;
    const indicator = (): number | null =>
      field.get() === null ? null : Number(field.get() === level);
    cellsOf(required(cell, 'parameterName')).push(
      level === undefined ? raised(field, numberOf(cell, 'value')) : indicator,
    );
  }
  return (name) => {
    scope.globals.run.spend(cellsOf(name).length);
    return productOf(cellsOf(name));
  };
}

const OF_NUMBERS = ['regression', 'generalLinear', 'generalizedLinear'];
const OF_CLASSES = ['multinomialLogistic', 'generalizedLinear'];

export function bindGeneralRegression(node: Element, setting: Setting): Core {
  const { scope, classes } = setting;
  const isNumeric =
    choiceOf(node, 'functionName', ['regression', 'classification']) === 'regression';
  const type = choiceOf(node, 'modelType', isNumeric ? OF_NUMBERS : OF_CLASSES);
  const parameter = bindParameters(node, scope);
  const { offsetVariable, targetReferenceCategory } = node.attributes;
  const offsetValue = numberOf(node, 'offsetValue', 0);
  const predictorOf = (cells: readonly Element[]): (() => number) => {
    const terms = cells.map((cell) => parameter(required(cell, 'parameterName')));
    const betas = cells.map((cell) => numberOf(cell, 'beta'));
    if (offsetVariable === undefined) return linearSum(terms, betas, offsetValue);
    return linearSum([...terms, asNumber(scope.find(offsetVariable))], [...betas, 1], 0);
  };
  const cells = childrenOf(childOf(node, 'ParamMatrix'), 'PCell');
  const link: Link = type === 'generalizedLinear' ? inverseLink(node) : (y) => y;
  if (isNumeric) {
    const predictor = predictorOf(cells);
    return predicting(() => link(predictor()));
  }

  const byClass = new Map<number, Element[]>();
  for (const cell of cells) {
    const k = classes.add(required(cell, 'targetCategory'));
    if (!byClass.has(k)) byClass.set(k, []);
    byClass.get(k)?.push(cell);
  }
  if (targetReferenceCategory !== undefined) classes.add(targetReferenceCategory);
  const predictors = [...byClass.values()].map(predictorOf);
  // A class with no cells is a reference, whose predictor is 0.
  const positions = [...new Set([...byClass.keys(), ...classes.labels.keys()])];
  if (type === 'generalizedLinear' && (predictors.length !== 1 || positions.length !== 2)) {
    throw unsupported('a generalizedLinear classifier that is not of one class against one other');
  }
  return classifying(setting, positions, (values) => {
    values.fill(0);
    for (let k = 0; k < predictors.length; k++) values[k] = predictors[k]();
    if (type === 'multinomialLogistic') return softmax(values, values);
    values[0] = link(values[0]);
    values[1] = 1 - values[0];
  });
}
