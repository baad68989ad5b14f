import { z } from 'zod';
import { decisionTreeClassifier } from '../../../stages/classification/decision-tree-classifier.ts';
import { gbtClassifier } from '../../../stages/classification/gbt-classifier.ts';
import { randomForestClassifier } from '../../../stages/classification/random-forest-classifier.ts';
import { decisionTreeRegressor } from '../../../stages/regression/decision-tree-regressor.ts';
import { gbtRegressor } from '../../../stages/regression/gbt-regressor.ts';
import { randomForestRegressor } from '../../../stages/regression/random-forest-regressor.ts';
import { type Forest, joinTrees, statsWidth } from '../../../tree/forest.ts';
import { DOUBLE, INT, STRING, structOf } from '../cells.ts';
import { declare, type SparkStage } from '../declaration.ts';
import { fault } from '../faults.ts';
import { jsonText } from '../json.ts';
import { headerOf } from '../new-folder.ts';
import type { SavedFolder } from '../saved-folder.ts';
import { NODE, nodesOf, type SavedNode, treeFrom } from '../tree-nodes.ts';

const CLASS_TREE = 'classification.DecisionTreeClassificationModel';
const NUMBER_TREE = 'regression.DecisionTreeRegressionModel';

const ENSEMBLE_NODE = { treeID: INT, nodeData: structOf(NODE) };
const TREE = { treeID: INT, metadata: STRING, weights: DOUBLE };
const TREES = 'treesMetadata';

type TreeCodec = Pick<SparkStage<unknown, Forest>, 'read' | 'write' | 'width'>;

const width = ({ numFeatures }: Forest): number => numFeatures;

function forestFrom(
  saved: SavedFolder,
  treeClass: string,
  trees: readonly SavedNode[][],
  treeWeights: Float64Array,
): Forest {
  const { numFeatures } = saved.metadata(z.object({ numFeatures: z.int() }));
  const { numClasses } =
    treeClass === CLASS_TREE
      ? saved.metadata(z.object({ numClasses: z.int() }))
      : { numClasses: 0 };
  if (trees.length === 0) throw fault('It has no trees.');
  const { budget } = saved.reading;
  const nodes = trees.map((tree) => treeFrom(tree, statsWidth({ numClasses }), budget));
  return joinTrees(nodes, { numFeatures, numClasses, treeWeights });
}

function sizesOf({ numFeatures, numClasses }: Forest): object {
  return { numFeatures, numClasses: numClasses || undefined };
}

function single(treeClass: string): TreeCodec {
  return {
    read: (saved) => forestFrom(saved, treeClass, [saved.rows(NODE)], Float64Array.of(1)),
    write(folder, { fitted }) {
      folder.rows(NODE, nodesOf(fitted)[0]);
      folder.metadata(sizesOf(fitted));
    },
    width,
  };
}

function ensemble(treeClass: string): TreeCodec {
  return {
    read(saved) {
      const listed = saved.rows(TREE, TREES, true).sort((a, b) => a.treeID - b.treeID);
      const trees = listed.map((): SavedNode[] => []);
      for (const { treeID, nodeData } of saved.rows(ENSEMBLE_NODE)) {
        if (listed[treeID]?.treeID !== treeID) throw fault(`Tree ${treeID} is not in ${TREES}.`);
        trees[treeID].push(nodeData);
      }
      const treeWeights = Float64Array.from(listed, ({ weights }) => weights);
      return forestFrom(saved, treeClass, trees, treeWeights);
    },
    write(folder, { fitted }) {
      const nodes = nodesOf(fitted).flatMap((tree, treeID) =>
        tree.map((nodeData) => ({ treeID, nodeData })),
      );
      const listed = Array.from(fitted.treeWeights, (weights, treeID) => {
        const metadata = jsonText(headerOf(treeClass, `${folder.uid}_${treeID}`));
        return { treeID, metadata, weights };
      });
      folder.rows(ENSEMBLE_NODE, nodes);
      folder.rows(TREE, listed, TREES);
      folder.metadata({ ...sizesOf(fitted), numTrees: listed.length });
    },
    width,
  };
}

export const TREE_STAGES = [
  declare(decisionTreeClassifier, CLASS_TREE, single(CLASS_TREE)),
  declare(decisionTreeRegressor, NUMBER_TREE, single(NUMBER_TREE)),
  declare(
    randomForestClassifier,
    'classification.RandomForestClassificationModel',
    ensemble(CLASS_TREE),
  ),
  declare(randomForestRegressor, 'regression.RandomForestRegressionModel', ensemble(NUMBER_TREE)),
  declare(gbtClassifier, 'classification.GBTClassificationModel', ensemble(NUMBER_TREE)),
  declare(gbtRegressor, 'regression.GBTRegressionModel', ensemble(NUMBER_TREE)),
];
