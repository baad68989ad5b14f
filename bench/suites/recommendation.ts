import type { Suite } from '../bench.ts';
import { duration, fitSpeedUp } from '../comparison.ts';

export const alsSuite: Suite = async function* (bench) {
  if (!bench.options.spark) return;
  const train = await bench.data('ratings', bench.options.rows);
  const test = await bench.data('ratings', bench.options.rows / 10, 2);
  // On one machine, Spark is faster with a block for each core than with its default of ten.
  const blocks = { numUserBlocks: bench.threads, numItemBlocks: bench.threads };
  const stage = { type: 'ALS', rank: 10, seed: 1, coldStartStrategy: 'drop', ...blocks };
  const ours = await bench.timeTraining({
    model: 'als',
    dataset: train.name,
    testDataset: test.name,
    pipeline: { stages: [stage] },
  });
  const theirs = await bench.peer('als_on_spark', 'fit', {
    stage,
    train: train.path,
    test: test.path,
  });
  const line = fitSpeedUp('ALS, rank 10', ours, 'Spark', theirs, 10);
  yield { ...line, ours: `${line.ours} (${duration(ours.wallSeconds)} to live)` };
};
