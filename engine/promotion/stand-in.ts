import { type Column, denseColumn, numberColumn } from '../frame/column.ts';
import { columnReader } from '../frame/column-reader.ts';
import type { Frame, NamedColumn } from '../frame/frame.ts';
import { VectorSlot } from '../frame/slot.ts';
import { lastPredictor, type Model, neededFor, outputNames } from '../pipeline/model.ts';
import { labellingOf } from '../serving/reply.ts';

/*
 * Two versions may name their columns differently and number their classes differently. So that one
 * evaluator measures both against one truth, the rival's answers stand in for the new version's.
 */

/** The params that name a predictor's outputs, and what each gives a class that it does not know. */
const ROLES = {
  predictionCol: Number.NaN,
  probabilityCol: 0,
  rawPredictionCol: -Infinity,
  anomalyScoreCol: Number.NaN,
};

/** A column of the new version's answers, and the rival's that means the same. */
export interface StandIn {
  readonly name: string;
  readonly rivalName?: string;
  readonly unknownScore: number;
}

/** One for each of `columns` that depends on the model's last predictor. */
export function standInsFor(model: Model, rival: Model, columns: readonly string[]): StandIn[] {
  const predictor = lastPredictor(model.steps);
  const answers = predictor ? outputNames(predictor) : [];
  const rivalParams = lastPredictor(rival.steps)?.params;
  const made = rival.steps.flatMap(outputNames);
  return columns
    .filter((name) => answers.some((answer) => neededFor(model, [name]).has(answer)))
    .map((name) => {
      const role = Object.entries(ROLES).find(([param]) => predictor?.params[param] === name);
      // What later stages make of a class number cannot be renumbered.
      const namesake = labellingOf(model) ? undefined : name;
      const wanted = role ? rivalParams?.[role[0]] : namesake;
      const rivalName = made.find((output) => output === wanted);
      return { name, rivalName, unknownScore: role?.[1] ?? Number.NaN };
    });
}

export interface Scored {
  readonly model: Model;
  readonly rows: Frame;
}

/** The new version's scored rows, with the rival's answers for the same rows in place of its own. */
export function withStandIns(own: Scored, rival: Scored, standIns: readonly StandIn[]): Frame {
  const [labels, rivalLabels] = [own, rival].map(({ model }) => labellingOf(model)?.labels);
  const columns = standIns.flatMap(({ name, rivalName, unknownScore }): NamedColumn[] => {
    if (rivalName === undefined) return [];
    const field = own.rows.field(name);
    if (!labels || !rivalLabels) return [{ field, column: rival.rows.column(rivalName) }];
    const column =
      field.type === 'vector'
        ? reordered(rival.rows, rivalName, positionsIn(rivalLabels, labels), unknownScore)
        : renumbered(rival.rows, rivalName, positionsIn(labels, rivalLabels), labels.length);
    return [{ field, column }];
  });
  const kept = own.rows.allFields.filter(
    (field) => !standIns.some(({ name }) => name === field.name),
  );
  return own.rows.select(kept.map(({ name }) => name)).with(columns);
}

/** Where each of `words` is in `labels`, or -1. A label that widens to a double goes from "1" to "1.0". */
function positionsIn(labels: readonly string[], words: readonly string[]): number[] {
  const asWhole = (label: string): string => label.replace(/^(-?\d+)\.0$/, '$1');
  const exact = new Map(labels.map((label, k) => [label, k]));
  const whole = new Map(labels.map((label, k) => [asWhole(label), k]));
  return words.map((word) => exact.get(word) ?? whole.get(asWhole(word)) ?? -1);
}

/** A class with no number in the new version gets `spare`, which is never the right answer. */
function renumbered(rows: Frame, name: string, numbers: readonly number[], spare: number): Column {
  return numberColumn(rows.numbers(name).values.map((k) => (numbers[k] < 0 ? spare : numbers[k])));
}

function reordered(rows: Frame, name: string, from: readonly number[], unknown: number): Column {
  const { rowCount } = rows;
  const size = from.length;
  const scores = new VectorSlot(rows.vectors(name).size);
  const read = columnReader(rows.vectors(name), scores);
  const values = new Float64Array(rowCount * size);
  for (let row = 0; row < rowCount; row++) {
    read(row);
    for (let k = 0; k < size; k++) {
      values[row * size + k] = from[k] < 0 ? unknown : scores.get(from[k]);
    }
  }
  return denseColumn(rowCount, size, values);
}
