import { z } from 'zod';
import { nominal } from '../../../frame/field.ts';
import type { Params } from '../../../pipeline/stage.ts';
import { Member, OUTER_PARAMS } from '../../../stages/classification/one-vs-rest/member.ts';
import { oneVsRest } from '../../../stages/classification/one-vs-rest.ts';
import { addedStage, declare, readStage, type SparkStage } from '../declaration.ts';
import { fault } from '../faults.ts';
import { parseJson } from '../json.ts';
import { headerOf } from '../new-folder.ts';
import { paramsFromSpark, paramsToSpark } from '../params.ts';
import type { SavedFolder } from '../saved-folder.ts';
import { CLASSIFIER_STAGES } from './classifiers.ts';
import { TREE_STAGES } from './trees.ts';

const MEMBERS = [...CLASSIFIER_STAGES, ...TREE_STAGES];

const metadataSchema = z.object({
  numClasses: z.int().min(1).max(10_000),
  labelMetadata: z.string().default('{}'),
});
const wordsSchema = z.object({ ml_attr: z.object({ vals: z.array(z.string()) }) });

const modelFolder = (k: number): string => `model_${k}`;

function savedKind({ className }: SavedFolder): SparkStage {
  const spark = MEMBERS.find((member) => member.className === className);
  if (spark) return spark;
  throw fault(`OneVsRest cannot hold a ${className}.`);
}

const kindOf = (type: string): SparkStage => MEMBERS.filter(({ stage }) => stage.type === type)[0];

export const sparkOneVsRest = declare(oneVsRest, 'classification.OneVsRestModel', {
  members: (saved) => [saved.child(modelFolder(0))],

  paramsIn(params, saved) {
    const first = saved.child(modelFolder(0));
    const { stage } = savedKind(first);
    const own = Object.entries(paramsFromSpark(stage, first)).filter(
      ([name]) => !OUTER_PARAMS.includes(name),
    );
    // Spark passes over the weights where the classifier takes none.
    const weightCol = first.params.weightCol ? params.weightCol : undefined;
    return { ...params, weightCol, classifier: { ...Object.fromEntries(own), type: stage.type } };
  },

  read(saved, { classifier: { type } }) {
    const models = Array.from({ length: saved.metadata(metadataSchema).numClasses }, (_, k) => {
      const model = saved.child(modelFolder(k));
      if (savedKind(model) !== kindOf(type)) throw fault('Its models are not all of one class.');
      return readStage(kindOf(type), model).fitted;
    });
    return { type, models };
  },

  paramsOut: ({ params }) => ({ ...params, classifier: undefined, parallelism: undefined }),

  write(folder, { params, fitted: { type, models }, readFields }) {
    const spark = kindOf(type);
    const { shape } = spark.stage.params as z.ZodObject;
    // pyspark looks for each model's scores under the name of the whole's.
    const own: Params = {
      ...new Member(params, 0).params,
      labelCol: params.labelCol,
      rawPredictionCol: params.rawPredictionCol || 'rawPrediction',
      probabilityCol: shape.probabilityCol && '',
    };
    const classifier = folder.child('classifier');
    const maps = paramsToSpark(spark.stage, own);
    classifier.metadata(headerOf(`classification.${type}`, classifier.uid, maps));
    for (const [k, model] of models.entries()) {
      addedStage(spark, own, model).write(folder.child(modelFolder(k)));
    }
    const vals = readFields.find(({ name }) => name === params.labelCol)?.categories?.labels;
    const attribute = { type: 'nominal', ...(vals ? { vals } : { num_vals: models.length }) };
    const labelMetadata = JSON.stringify({ ml_attr: attribute });
    folder.metadata({ labelMetadata, numClasses: models.length });
  },

  width: ({ type, models }, { classifier }) => kindOf(type).width?.(models[0], classifier),

  clues({ labelCol }, _, saved) {
    const { data } = wordsSchema.safeParse(parseJson(saved.metadata(metadataSchema).labelMetadata));
    return data ? [{ name: labelCol, categories: nominal(data.ml_attr.vals) }] : [];
  },
});
