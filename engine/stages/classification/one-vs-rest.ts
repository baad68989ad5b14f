import { z } from 'zod';
import { numberColumn } from '../../frame/column.ts';
import { describedNames, type Field } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { largest } from '../../linalg/vectors.ts';
import { parallelism } from '../../pipeline/params.ts';
import { RowBinder } from '../../pipeline/row.ts';
import { defineEstimator, type FitContext } from '../../pipeline/stage.ts';
import { paramError } from '../../validation/errors.ts';
import { planClassifier, scoreOnlyParams } from './classifier.ts';
import { classLabels } from './labels.ts';
import { classifierSpec, Member, memberModels } from './one-vs-rest/member.ts';
import { bindClassifier, type ClassifierMaths, transformClassifier } from './scoring.ts';
import { summarizeClassifier } from './summary.ts';

/** Each class costs a whole fit. */
const MOST_CLASSES = 1000;

const params = z.strictObject({
  classifier: classifierSpec.describe(
    'The classifier to fit for each class, as {type, …params}. Its columns are those of this stage.',
  ),
  ...scoreOnlyParams,
  parallelism,
});
type Params = z.output<typeof params>;
type Fitted = z.output<typeof memberModels>;

export const oneVsRest = defineEstimator({
  type: 'OneVsRest',
  family: 'classification',
  help: 'Fits a classifier for each class against all the others, and picks the highest score.',
  params,
  fitted: memberModels,

  plan(params, columns, fitted) {
    if (fitted && fitted.type !== params.classifier.type) {
      throw paramError(['classifier'], `The stage was fitted with ${fitted.type}.`);
    }
    const numFeatures = columns.available.find(({ name }) => name === params.featuresCol)?.size;
    const shape = fitted && { numFeatures: numFeatures ?? 0, numClasses: fitted.models.length };
    planClassifier(params, columns, shape);
    for (const [k, model] of (fitted?.models ?? [undefined]).entries()) {
      const member = new Member(params, k);
      for (const { name, type } of member.plan(columns.available, model).readFields) {
        if (name === member.label.name || columns.reads.includes(name)) continue;
        columns.learnFrom({ name, path: ['classifier'] }, { types: [type], wording: type });
      }
    }
  },

  fit(params, frame, context) {
    const { labels } = classLabels(frame, params.labelCol, MOST_CLASSES);
    const count = largest(labels) + 1;
    // Work that needs no label, such as binning, is then done once for all the classes.
    const memo = context.memo ?? new Map();
    const models = Array.from({ length: count }, (_, k) => {
      const member = new Member(params, k);
      const column = numberColumn(labels.map((label) => Number(label === k)));
      const progress: FitContext['progress'] = (fraction, message) =>
        context.progress((k + fraction) / count, `class ${k + 1} of ${count}: ${message}`);
      return member.fit(frame.with([{ field: member.label, column }]), { progress, memo });
    });
    return { fitted: { type: params.classifier.type, models } };
  },

  bind: (params, fitted, row) =>
    bindClassifier(params, row, mathsOf(params, fitted, row.field(params.featuresCol))),

  transform: (params, fitted, frame) =>
    transformClassifier(params, frame, { numClasses: fitted.models.length }, () =>
      scoreColumns(params, fitted, frame),
    ),

  summarize: (params, fitted, scored) =>
    summarizeClassifier(params, scored, mathsOf(params, fitted, scored.field(params.featuresCol))),

  describe(params, { models }, columns, plan) {
    const features = columns.field(params.featuresCol);
    const described = models.map((model, k) => {
      const member = new Member(params, k);
      const { featureNames: _, ...own } =
        member.stage.describe?.(member.params, model, columns, plan) ?? model;
      return own;
    });
    return {
      models: described,
      numClasses: models.length,
      numFeatures: features.size,
      featureNames: describedNames(features),
    };
  },
});

/** A class's score is what its own model gives class 1. One that never saw it gives none. */
function mathsOf(params: Params, { models }: Fitted, field: Field): ClassifierMaths {
  const shared = new RowBinder(new Map([[field.name, field]]));
  const input = shared.vector(field.name);
  const members = models.map((model, k) => {
    const member = new Member(params, k);
    const plan = member.planScoring(field, model);
    const row = shared.next(plan, { outputs: plan.outputs, conditions: [] });
    return {
      run: member.stage.bind(member.params, model, row),
      scores: row.vector(member.scoresCol),
    };
  });
  return {
    numClasses: models.length,
    raw(features, raw) {
      input.copyFrom(features);
      for (let k = 0; k < members.length; k++) {
        const { run, scores } = members[k];
        run();
        raw[k] = scores.size > 1 ? scores.values[1] : -Infinity;
      }
    },
  };
}

/** The same for all rows, if each model has a column kernel that takes them. */
function scoreColumns(params: Params, { models }: Fitted, frame: Frame): Float64Array | undefined {
  const raw = new Float64Array(frame.rowCount * models.length);
  for (const [k, model] of models.entries()) {
    const member = new Member(params, k);
    const scores = member.stage.transform?.(member.params, model, frame)?.get(member.scoresCol);
    if (scores?.kind !== 'dense' || scores.size !== 2) return undefined;
    for (let row = 0; row < frame.rowCount; row++) {
      raw[row * models.length + k] = scores.values[2 * row + 1];
    }
  }
  return raw;
}
