import type { Case, Table } from '../case.ts';
import { denseTable, linearCases } from '../linear-tables.ts';
import { generated, sparse, table } from '../tables.ts';

/** Three classes, each of which favours other words. The last word never occurs. */
function words(shape: (counts: number[]) => unknown): Table {
  return generated({ features: 6, label: 'double', w: 'double' }, { rows: 90, seed: 3 }, (draw) => {
    const label = draw.pick([0, 0, 0, 1, 1, 2]);
    const counts = [0, 1, 2, 3, 4].map((j) =>
      draw.pick(j % 3 === label ? [0, 1, 3, 4] : [0, 0, 0, 2]),
    );
    return [shape([...counts, 0]), label, draw.pick([0, 0.5, 1, 2.5])];
  });
}

const present = (counts: number[]): number[] => counts.map(Math.sign);
const counts = words((row) => row);
const flags = words(present);
const measured = denseTable(([a, b]) => Number(a > 0) + Number(b > 1));
const one = (features: unknown, label: number | null = 0): Table =>
  table({ features: 2, label: 'double' }, [
    [[0, 1], 0],
    [[1, 0], 1],
    [features, label],
  ]);

const fit = linearCases('NaiveBayes', {
  fitted: ['pi', 'theta', 'sigma', 'numClasses', 'numFeatures'],
  agreement: 'exact',
});
const bernoulli = { modelType: 'bernoulli' };
const gaussian = { modelType: 'gaussian' };
const complement = { modelType: 'complement' };
const adjusted = { weightCol: 'w', smoothing: 0.3 };

export const cases: Case[] = [
  fit('counts', counts),
  fit('sparse', words(sparse), adjusted),
  fit('counts', counts, { thresholds: [0.9, 0.1, 0.02] }),
  fit('sparse', words(sparse), complement),
  fit('counts', counts, { ...complement, ...adjusted }),
  fit('flags', flags, bernoulli),
  fit(
    'sparse flags',
    words((row) => sparse(present(row))),
    { ...bernoulli, ...adjusted },
  ),
  fit(
    'no empty count',
    words((row) => row.map((count) => count + 1)),
    { smoothing: 0 },
  ),
  fit('measurements', measured, gaussian),
  fit('measurements', measured, { ...gaussian, weightCol: 'w', probabilityCol: '' }),
  fit('sparse', words(sparse), gaussian),
  fit(
    'one class',
    denseTable(
      () => 0,
      (x) => x.map(Math.abs),
      12,
    ),
  ),
  fit('a negative count', one([1, -1])),
  fit('a negative count', one([1, -1]), complement),
  fit('a count', one([1, 2]), bernoulli),
  fit('NaN', one([1, Number.NaN]), gaussian),
  fit('a fractional label', one([1, 1], 0.5)),
  fit('a null label', one([1, 1], null)),
  fit('a negative count to score', one([1, 1]), {}, { scoreOn: one([1, -1]) }),
  fit('a count to score', one([1, 1]), bernoulli, { scoreOn: one([1, 2]) }),
  fit('counts', counts, { thresholds: [0.5, 0.5] }),
];
