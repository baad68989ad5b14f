import { sumOf } from '../linalg/vectors.ts';

/** The weight of the rows with each pairing of a true and a predicted label. */
export type Confusion = ReadonlyMap<number, ReadonlyMap<number, number>>;

export function confusionMatrix(
  predictions: Float64Array,
  labels: Float64Array,
  weights: Float64Array | null,
): Confusion {
  // Maps, since labels may be any numbers. The usual ones are summed in a table, which is quicker.
  const matrix = new Map<number, Map<number, number>>();
  const add = (label: number, predicted: number, weight: number): void => {
    const cells = matrix.get(label) ?? new Map<number, number>();
    matrix.set(label, cells.set(predicted, (cells.get(predicted) ?? 0) + weight));
  };
  const table = new Float64Array(TABLED * TABLED);
  const occurs = new Uint8Array(table.length);
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (isTabled(labels[row]) && isTabled(predictions[row])) {
      const cell = (labels[row] * TABLED + predictions[row]) | 0;
      table[cell] += weight;
      occurs[cell] = 1;
    } else add(labels[row], predictions[row], weight);
  }
  for (let cell = 0; cell < table.length; cell++) {
    if (occurs[cell]) add(Math.floor(cell / TABLED), cell % TABLED, table[cell]);
  }
  return matrix;
}

const TABLED = 32;

function isTabled(label: number): boolean {
  return (label & (TABLED - 1)) === label;
}

/** Under the names of Spark's classification summaries. Each list has a value for each label. */
export interface ClassMeasures {
  /** The true labels that occur, ascending. */
  readonly labels: number[];
  readonly truePositiveRateByLabel: number[];
  readonly falsePositiveRateByLabel: number[];
  readonly precisionByLabel: number[];
  readonly recallByLabel: number[];
  readonly fMeasureByLabel: number[];
  readonly accuracy: number;
  readonly weightedTruePositiveRate: number;
  readonly weightedFalsePositiveRate: number;
  readonly weightedPrecision: number;
  readonly weightedRecall: number;
  readonly weightedFMeasure: number;
}

/** The F-measures count recall `beta` times as much as precision. */
export function classMeasures(matrix: Confusion, beta = 1): ClassMeasures {
  const labels = [...matrix.keys()].sort((a, b) => a - b);
  const support = labels.map((label) => sumOf(matrix.get(label)?.values() ?? []));
  const hits = labels.map((label) => matrix.get(label)?.get(label) ?? 0);
  const mistaken = falsePositives(matrix);
  const alarms = labels.map((label) => mistaken.get(label) ?? 0);
  const total = sumOf(support);

  const recall = hits.map((hit, k) => hit / support[k]);
  const precision = hits.map((hit, k) => (hit + alarms[k] === 0 ? 0 : hit / (hit + alarms[k])));
  const falsePositiveRate = alarms.map((alarm, k) => alarm / (total - support[k]));
  const fMeasure = precision.map((p, k) =>
    p + recall[k] === 0 ? 0 : ((1 + beta ** 2) * p * recall[k]) / (beta ** 2 * p + recall[k]),
  );
  const weighted = (values: number[]): number =>
    sumOf(values.map((value, k) => (value * support[k]) / total));
  return {
    labels,
    truePositiveRateByLabel: recall,
    falsePositiveRateByLabel: falsePositiveRate,
    precisionByLabel: precision,
    recallByLabel: recall,
    fMeasureByLabel: fMeasure,
    accuracy: sumOf(hits) / total,
    weightedTruePositiveRate: weighted(recall),
    weightedFalsePositiveRate: weighted(falsePositiveRate),
    weightedPrecision: weighted(precision),
    weightedRecall: weighted(recall),
    weightedFMeasure: weighted(fMeasure),
  };
}

/** For each predicted label, the weight of the rows that have another. */
function falsePositives(matrix: Confusion): Map<number, number> {
  const totals = new Map<number, number>();
  for (const [label, cells] of matrix) {
    for (const [predicted, weight] of cells) {
      if (predicted !== label) totals.set(predicted, (totals.get(predicted) ?? 0) + weight);
    }
  }
  return totals;
}
