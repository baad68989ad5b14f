import { z } from 'zod';
import type { Field } from '../../../frame/field.ts';
import type { Frame } from '../../../frame/frame.ts';
import { ColumnPlan, type StepPlan } from '../../../pipeline/column-plan.ts';
import type { FitContext, Params, PlainData, Stage } from '../../../pipeline/stage.ts';
import { moveFaults, paramError, quote } from '../../../validation/errors.ts';
import { suggest } from '../../../validation/nearest.ts';
import type { ClassifierParams } from '../classifier.ts';
import { decisionTreeClassifier } from '../decision-tree-classifier.ts';
import { gbtClassifier } from '../gbt-classifier.ts';
import { linearSvc } from '../linear-svc.ts';
import { logisticRegression } from '../logistic-regression.ts';
import { multilayerPerceptronClassifier } from '../multilayer-perceptron-classifier.ts';
import { naiveBayes } from '../naive-bayes.ts';
import { randomForestClassifier } from '../random-forest-classifier.ts';

/* The classifiers that OneVsRest can hold, and one of them at work on one class. */

const CLASSIFIERS: readonly Stage[] = [
  decisionTreeClassifier,
  gbtClassifier,
  linearSvc,
  logisticRegression,
  multilayerPerceptronClassifier,
  naiveBayes,
  randomForestClassifier,
];

/** The columns are the outer stage's, and only raw scores are used, which no threshold moves. */
export const OUTER_PARAMS = [
  'featuresCol',
  'labelCol',
  'weightCol',
  'predictionCol',
  'rawPredictionCol',
  'probabilityCol',
  'leafCol',
  'threshold',
  'thresholds',
];

const shapeOf = (stage: Stage): z.ZodRawShape => (stage.params as z.ZodObject).shape;

function byType(shape: (stage: Stage) => z.ZodRawShape): z.ZodType {
  const [first, ...rest] = CLASSIFIERS.map((stage) =>
    z.strictObject({ type: z.literal(stage.type), ...shape(stage) }),
  );
  const error: z.core.$ZodErrorMap = (issue) => {
    if (issue.code !== 'invalid_union') return undefined;
    const { type } = issue.input as Params;
    const types = CLASSIFIERS.map((stage) => stage.type);
    if (type === undefined) return 'This field is required.';
    return `${quote(type)} is not a classifier that OneVsRest takes.${suggest(String(type), types)}`;
  };
  return z.discriminatedUnion('type', [first, ...rest], { error });
}

export const classifierSpec = byType((stage) =>
  Object.fromEntries(Object.entries(shapeOf(stage)).filter(([key]) => !OUTER_PARAMS.includes(key))),
) as z.ZodType<{ type: string } & Params>;

/** The fitted data of each class's model. */
export const memberModels = byType((stage) => ({
  models: z.array(stage.fitted).min(1),
})) as z.ZodType<{ type: string; models: PlainData[] }>;

export class Member {
  readonly stage: Stage;
  readonly params: Params;
  /** The column that is 1 for the member's class, and 0 for the rest. */
  readonly label: Field;
  readonly scoresCol: string;

  constructor(
    outer: ClassifierParams & { classifier: z.output<typeof classifierSpec> },
    k: number,
  ) {
    const { featuresCol, labelCol, weightCol } = outer;
    const { type, ...own } = outer.classifier;
    this.stage = CLASSIFIERS.filter((stage) => stage.type === type)[0];
    const shape = shapeOf(this.stage);
    if (weightCol && !shape.weightCol) throw paramError(['weightCol'], `${type} takes no weights.`);
    const name = `${labelCol} is class ${k}`;
    this.label = { name, type: 'double', categories: { kind: 'nominal', count: 2 } };
    this.scoresCol = `${name}: scores`;
    this.params = {
      ...own,
      ...(shape.threshold && { threshold: z.parse(shape.threshold, undefined) }),
      featuresCol,
      labelCol: name,
      weightCol,
      rawPredictionCol: this.scoresCol,
      predictionCol: '',
      probabilityCol: '',
    };
  }

  plan(available: readonly Field[], model?: PlainData, params = this.params): StepPlan {
    const fields = new Map([...available, this.label].map((field) => [field.name, field]));
    const plan = new ColumnPlan(params, fields);
    blamingClassifier(() => this.stage.plan(params, plan, model));
    return plan;
  }

  /** Scoring may lack the other columns that fitting read. */
  planScoring(features: Field, model: PlainData): StepPlan {
    const params = { ...this.params, weightCol: undefined, validationIndicatorCol: undefined };
    return this.plan([features], model, params);
  }

  fit(frame: Frame, context: FitContext): PlainData {
    return blamingClassifier(() => this.stage.fit?.(this.params, frame, context).fitted ?? {});
  }
}

/** Points the faults of the classifier's own params into `classifier`. */
function blamingClassifier<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw moveFaults(error, (path) => {
      const isOwn = path.length > 0 && !OUTER_PARAMS.includes(String(path[0]));
      return isOwn ? ['classifier', ...path] : path;
    });
  }
}
