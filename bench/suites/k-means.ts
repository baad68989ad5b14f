import type { StageSpec } from '../../engine/pipeline/spec.ts';
import type { Suite } from '../bench.ts';
import { duration, speedUp } from '../comparison.ts';
import { requestFor } from '../workloads.ts';

/** With no tolerance, each side runs all of its iterations. Each is timed with its own seeding. */
const STAGE: StageSpec = { type: 'KMeans', k: 16, maxIter: 20, tol: 0, seed: 1 };

const PEERS = [
  { peer: 'Spark', call: 'on_spark', target: 10 },
  { peer: 'scikit-learn', call: 'on_scikit_learn', target: 1 },
];

/** A faster fit counts only if its cost is no more than this share above the peer's. */
const COST_MARGIN = 0.01;

/** Quality is the cost for each training row, so lower is better. */
export const kMeansSuite: Suite = async function* (bench) {
  const { rows, spark } = bench.options;
  const title = 'K-means, k = 16, 20 iterations';
  const data = await bench.data('dense', rows);
  const timed = await bench.timeTraining(
    requestFor({ title, kind: 'dense', stage: STAGE, targets: {} }, data),
  );
  const { steps } = await bench.model('fit');
  const ours = { ...timed, quality: Number(steps.at(-1)?.summary?.trainingCost) / rows };
  for (const { peer, call, target } of PEERS) {
    if (peer === 'Spark' && !spark) continue;
    const theirs = await bench.peer('k_means', call, { stage: STAGE, train: data.path });
    const line = speedUp(title, ours, peer, theirs, target);
    yield {
      ...line,
      ours: `${line.ours} (${duration(ours.wallSeconds)} to live)`,
      met: line.met && ours.quality <= theirs.quality * (1 + COST_MARGIN),
      note: line.note.replace('quality', 'cost a row'),
    };
  }
};
