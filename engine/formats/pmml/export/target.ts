import {
  firstSteps,
  lastPredictor,
  type Model,
  makerOf,
  upToPredictor,
} from '../../../pipeline/model.ts';
import { labellingOf } from '../../../serving/reply.ts';
import type { OperandType } from './expressions.ts';

/** What the document predicts. */
export interface Target {
  readonly name: string;
  readonly type: OperandType;
  /** Absent from a regression. */
  readonly classes?: readonly string[];
}

const ONLY_NUMBER_LABELS = ['StringIndexer', 'RFormula'];

export function classesAt(model: Model, step: number): readonly string[] {
  return labellingOf(firstSteps(model, step + 1))?.labels ?? [];
}

/** The user's own label column, in its own type, so that the same table can judge the document. */
export function targetOf(model: Model): Target | undefined {
  const labelCol = lastPredictor(model.steps)?.params.labelCol;
  const own = upToPredictor(model);
  const label = typeof labelCol === 'string' ? own.fields.get(labelCol) : undefined;
  if (!label) return undefined;
  const maker = makerOf(own, label.name);
  const from = maker?.plan.outputs.find(({ field }) => field === label)?.from[0];
  const source = ONLY_NUMBER_LABELS.includes(maker?.stage.type ?? '')
    ? maker?.plan.readFields.find(({ name }) => name === from)
    : undefined;
  const { name, type } = source ?? label;
  const classes = labellingOf(model)?.labels;
  if (!classes) return { name, type: 'double' };
  const all = (pattern: RegExp): boolean => classes.every((it) => pattern.test(it));
  if (type === 'boolean' && all(/^(true|false)$/)) return { name, classes, type };
  if (type === 'string' || !all(/^-?\d{1,15}(\.\d+)?$/)) return { name, classes, type: 'string' };
  return { name, classes, type: all(/^-?\d+$/) ? 'integer' : 'double' };
}
