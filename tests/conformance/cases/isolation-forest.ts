import { forestOf, thresholdFor } from '../../../engine/tree/isolation.ts';
import { type Case, frameOf, type Peer, type Table } from '../case.ts';
import { generated, nameOf, sparse, table } from '../tables.ts';

export const peer: Peer = 'scikit-learn';

const type = 'IsolationForest';

/** Every twelfth row is drawn wider. scikit-learn reads float32, which holds these values exactly. */
function withOutliers(rows: number, isSparse = false): Table {
  return generated({ features: 6, label: 'double' }, { rows, seed: 1 }, (draw, row) => {
    const label = Number(row % 12 === 0);
    const values = Array.from({ length: 6 }, (_, j) => {
      const value = Math.round(64 * (label ? 2.2 : 1) * draw.normal()) / 64;
      return j === 5 || (isSparse && draw.uniform() < 0.5) ? 0 : value;
    });
    return [isSparse ? sparse(values) : values, label];
  });
}

interface Params {
  readonly numTrees?: number;
  readonly maxSamples?: number;
  readonly contamination?: number;
}

/** Path lengths, scores and the threshold are ours, over scikit-learn's cuts. */
const withTheirTrees = (params: Params, isSparse = false): Case => {
  const rows = withOutliers(120, isSparse);
  const x = frameOf(rows).vectors('features');
  return {
    name: `${isSparse ? 'sparse' : 'dense'} rows, given trees: ${nameOf(params)}`,
    table: rows,
    stages: [{ type, ...params }],
    given: {
      attributes: ['trees'],
      build({ trees }) {
        const typed = (trees as Record<string, number[]>[]).map((tree) => ({
          feature: Int32Array.from(tree.feature),
          rightOffset: Int32Array.from(tree.rightOffset),
          threshold: Float64Array.from(tree.threshold),
          rawCount: Float64Array.from(tree.rawCount),
        }));
        const forest = forestOf(typed, x.size);
        return { forest, threshold: thresholdFor(forest, x, params.contamination) };
      },
    },
  };
};

/** Rows with two distinct values leave one way to cut, so the draws do not matter. */
const twoKinds = (params: Params): Case => ({
  name: `two kinds of row: ${nameOf(params)}`,
  table: table(
    { features: 2 },
    Array.from({ length: 20 }, (_, i) => [[i < 2 ? 9 : 1, 4]]),
  ),
  stages: [{ type, ...params }],
});

const seeded = (params: Params, isSparse = false): Case => ({
  name: `${isSparse ? 'sparse' : 'dense'} rows: ${nameOf(params)}`,
  table: withOutliers(600, isSparse),
  stages: [{ type, ...params }],
  evaluator: { type: 'BinaryClassificationEvaluator', rawPredictionCol: 'anomalyScore' },
  quality: { of: 'metrics.areaUnderROC', better: 'higher' },
});

export const cases: Case[] = [
  withTheirTrees({ numTrees: 5, maxSamples: 32 }),
  withTheirTrees({ numTrees: 4, maxSamples: 0.4, contamination: 0.1 }),
  withTheirTrees({ numTrees: 3, contamination: 0.25 }, true),
  twoKinds({}),
  twoKinds({ maxSamples: 1, contamination: 0.1 }),
  seeded({}),
  seeded({ numTrees: 50, maxSamples: 64 }),
  seeded({ maxSamples: 0.25 }, true),
  twoKinds({ numTrees: 0 }),
  twoKinds({ contamination: 0.6 }),
  twoKinds({ maxSamples: 0 }),
];
