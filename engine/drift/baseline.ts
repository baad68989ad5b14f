import { columnReader } from '../frame/column-reader.ts';
import type { Field } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { jsonReader } from '../frame/json.ts';
import { SparkRandom } from '../frame/random.ts';
import { createSlot, NumberSlot } from '../frame/slot.ts';
import { inputsFor, type Model } from '../pipeline/model.ts';
import { defaultColumns } from '../serving/reply.ts';
import { type Binning, binCount, binFinder, binLabels, type Measure, measurer } from './bins.ts';
import { commonWords, isFreeText } from './free-text.ts';

/** How one measure was spread over the training rows. */
export interface Spread extends Measure {
  readonly binning: Binning;
  readonly labels: readonly string[];
  readonly counts: readonly number[];
}

export type Baseline = readonly Spread[];

type Value = string | number | null;

const MOST_ROWS = 10_000;
const MOST_MEASURES = 500;
/** A wider vector is one measure, not one for each position. */
const WIDEST_VECTOR = 128;
const QUANTILES = 10;
const MOST_CATEGORIES = 20;
const LONGEST_CATEGORY = 200;

/** Summarises the inputs of the model's usual reply over the rows that trained it. */
export function baselineOf(model: Model, rows: Frame): Baseline {
  const sample = sampleRows(rows.rowCount);
  const spreads: Spread[] = [];
  for (const field of inputsFor(model, defaultColumns(model))) {
    const followed = isFreeText(model, field)
      ? followText(field, rows, sample)
      : { measures: measuresOf(field), sample };
    const measures = followed.measures.slice(0, MOST_MEASURES - spreads.length);
    if (measures.length === 0) continue;
    const slot = createSlot(field);
    const load = columnReader(rows.column(field.name), slot);
    const readers = measures.map((measure) => measurer(measure, slot));
    const values = measures.map((): Value[] => []);
    for (const row of followed.sample) {
      load(row);
      for (let i = 0; i < readers.length; i++) values[i].push(readers[i]());
    }
    spreads.push(...measures.map((measure, i) => spreadOf(measure, field, values[i])));
  }
  return spreads;
}

/** One row at random from each of equal runs, so that neither sorted nor periodic rows mislead. */
function sampleRows(rowCount: number): number[] {
  const random = new SparkRandom(1);
  const length = Math.min(rowCount, MOST_ROWS);
  return Array.from({ length }, (_, i) => Math.floor(((i + random.double()) * rowCount) / length));
}

function measuresOf({ name: input, type, size = 0 }: Field): Measure[] {
  if (type !== 'vector' || size > WIDEST_VECTOR) return [{ input }];
  return Array.from({ length: size }, (_, position) => ({ input, position }));
}

/** Half of the rows choose the words, so the other half meets them as served rows will. */
function followText(
  { name: input }: Field,
  rows: Frame,
  sample: readonly number[],
): { measures: Measure[]; sample: number[] } {
  const { codes, dictionary } = rows.strings(input);
  const [measured, choosing] = [0, 1].map((half) => sample.filter((_, i) => i % 2 === half));
  const words = commonWords(choosing.map((row) => dictionary[codes[row]] ?? ''));
  const measures: Measure[] = [
    { input, aspect: 'length' },
    { input, aspect: 'common words', words },
  ];
  return { measures, sample: measured };
}

function spreadOf(measure: Measure, field: Field, values: readonly Value[]): Spread {
  const binning =
    field.type === 'string' && !measure.aspect ? commonTexts(values) : numberBins(values);
  const findBin = binFinder(binning);
  const counts: number[] = new Array(binCount(binning)).fill(0);
  for (const value of values) counts[findBin(value)]++;
  const labels = binLabels(binning, (value) => textOf(field, value));
  return { ...measure, binning, labels, counts };
}

/** A text that occurs once is likely an id or a name, and is not kept. */
function commonTexts(values: readonly Value[]): Binning {
  const counts = new Map<string, number>();
  for (const value of values) {
    if (typeof value !== 'string' || value.length > LONGEST_CATEGORY) continue;
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const common = [...counts].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
  return { categories: common.slice(0, MOST_CATEGORIES).map(([text]) => text) };
}

/** Deciles or, for a column of a few values, those values. */
function numberBins(values: readonly Value[]): Binning {
  const sorted = new Float64Array(values.filter(Number.isFinite) as number[]).sort();
  const distinct = sorted.filter((value, i) => i === 0 || value !== sorted[i - 1]);
  if (distinct.length <= QUANTILES) return { categories: [...distinct] };
  const quantile = (q: number): number => sorted[Math.ceil((q * sorted.length) / QUANTILES) - 1];
  const edges = new Set<number>();
  for (let q = 1; q < QUANTILES; q++) {
    const edge = quantile(q);
    // A value that fills a whole decile gets a bin of its own, or it would hide those below it.
    const below = edge === quantile(q + 1) ? distinct.findLast((value) => value < edge) : undefined;
    if (below !== undefined) edges.add(below);
    edges.add(edge);
  }
  return { edges: [...edges].sort((a, b) => a - b) };
}

function textOf({ type }: Field, value: string | number): string {
  if (type === 'string' || typeof value === 'string') return String(value);
  const slot = new NumberSlot();
  slot.set(value);
  return String(jsonReader(type, slot)());
}
