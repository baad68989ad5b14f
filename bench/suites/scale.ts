import type { Bench, Data, Suite } from '../bench.ts';
import { atMost, duration } from '../comparison.ts';
import { megabytes, peakOfJob } from '../peak-memory.ts';
import { FEATURES, FITS, type Fit, requestFor } from '../workloads.ts';

function peakBytes(bench: Bench, fit: Fit, data: Data): Promise<number> {
  return peakOfJob(bench, 'training', () => bench.train(requestFor(fit, data)));
}

export const memorySuite: Suite = async function* (bench) {
  const { rows } = bench.options;
  const data = await bench.data('dense', rows);
  const allowed = 2.5 * rows * FEATURES.length * Float64Array.BYTES_PER_ELEMENT + 200e6;
  for (const fit of Object.values(FITS).filter(({ kind }) => kind === 'dense')) {
    const peak = await peakBytes(bench, fit, data);
    yield {
      work: `Peak memory: ${fit.title}`,
      ours: megabytes(peak),
      peer: '2.5× the matrix + 200 MB',
      theirs: megabytes(allowed),
      ...atMost(peak / allowed, 1),
      note: '',
    };
  }
};

export const scaleSuite: Suite = async function* (bench) {
  const { rows } = bench.options;
  const sizes = [await bench.data('dense', rows), await bench.data('dense', 10 * rows)];
  for (const fit of [FITS.logistic, FITS['small-gbt']]) {
    const bytes: number[] = [];
    const seconds: number[] = [];
    for (const data of sizes) {
      bytes.push(await peakBytes(bench, fit, data));
      seconds.push((await bench.timeTraining(requestFor(fit, data))).seconds);
    }
    for (const [what, [small, large], write] of [
      ['time', seconds, duration],
      ['memory', bytes, megabytes],
    ] as const) {
      yield {
        work: `Ten times the rows, ${what}: ${fit.title}`,
        ours: write(large),
        peer: 'a tenth of the rows',
        theirs: write(small),
        ...atMost(large / small, 11),
        note: '',
      };
    }
  }
};
