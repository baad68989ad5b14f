import type { Frame } from '../../frame/frame.ts';
import { sum } from '../../linalg/vectors.ts';
import type { Stage } from '../../pipeline/stage.ts';
import type { Labels } from '../../tree/bagging.ts';
import { describeForest, type Ensemble } from '../../tree/describe.ts';
import { type Forest, forestSchema } from '../../tree/forest.ts';
import { planLeafColumn, withLeafColumn } from '../../tree/leaf-column.ts';
import type { TreeParams } from '../../tree/params.ts';
import { ForestWalker, type LeafValues, sumLeaves } from '../../tree/scoring.ts';
import { type ClassifierParams, planClassifier } from './classifier.ts';
import { classLabels } from './labels.ts';
import { bindClassifier, type ClassifierMaths, transformClassifier } from './scoring.ts';
import { summarizeScores } from './summary.ts';

/* What the three tree classifiers share: everything but their params, fit and leaf values. */

type Params = ClassifierParams & TreeParams;
type Shared = Pick<
  Stage<Params, Forest>,
  'family' | 'fitted' | 'plan' | 'bind' | 'transform' | 'summarize' | 'describe'
>;

export interface TreeVotes {
  readonly ensemble: Ensemble;
  /** What each node adds to the raw score of each class. */
  votes(forest: Forest): Float64Array;
  readonly probability: ClassifierMaths['probability'];
}

export function treeClassifier({ ensemble, votes, probability }: TreeVotes): Shared {
  const isSingleTree = ensemble === 'single';
  const classesOf = (forest: Forest): number => (ensemble === 'boosted' ? 2 : forest.numClasses);
  const leafValues = (forest: Forest): LeafValues => ({
    values: votes(forest),
    width: classesOf(forest),
  });
  return {
    family: 'classification',
    fitted: forestSchema({ classifies: ensemble !== 'boosted', isSingleTree }),

    plan(params, columns, forest) {
      const shape = forest && { numFeatures: forest.numFeatures, numClasses: classesOf(forest) };
      planClassifier(params, columns, shape);
      planLeafColumn(params, columns, isSingleTree, forest);
    },

    bind(params, forest, row) {
      const walker = new ForestWalker(forest);
      const values = leafValues(forest);
      const score = bindClassifier(params, row, {
        numClasses: values.width,
        raw: (features, raw) => walker.sum(features, values, raw),
        probability,
      });
      return withLeafColumn(params, forest, row, walker, score);
    },

    transform(params, forest, frame) {
      if (params.leafCol) return undefined;
      const maths = { numClasses: classesOf(forest), probability };
      return transformClassifier(params, frame, maths, (x) =>
        sumLeaves(forest, leafValues(forest), x),
      );
    },

    summarize(params, forest, scored) {
      const maths = { numClasses: classesOf(forest), probability };
      return summarizeScores(params, scored, maths, (x) =>
        sumLeaves(forest, leafValues(forest), x),
      );
    },

    describe: (params, forest, columns) => ({
      numClasses: classesOf(forest),
      ...describeForest(forest, ensemble, columns.field(params.featuresCol)),
    }),
  };
}

/** Each class's share of the raw scores. A leaf that had no weight favours none. */
export function shares(raw: Float64Array, probability: Float64Array): void {
  const total = sum(raw);
  for (let k = 0; k < raw.length; k++)
    probability[k] = total === 0 ? 1 / raw.length : raw[k] / total;
}

/** Without attributes to say otherwise, a label beyond this is taken for a mistake. */
const MOST_UNDECLARED_CLASSES = 100;

export function treeLabels(frame: Frame, labelCol: string): Labels {
  const declared = frame.field(labelCol).categories?.count;
  return classLabels(frame, labelCol, declared ?? MOST_UNDECLARED_CLASSES);
}
