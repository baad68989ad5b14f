import type { Slot } from '../frame/slot.ts';
import { shareAmong } from './free-text.ts';

/** A value to follow: an input, one position of a vector input, or one aspect of free text. */
export interface Measure {
  readonly input: string;
  readonly position?: number;
  readonly aspect?: 'length' | 'common words';
  /** The common words. */
  readonly words?: readonly string[];
}

/**
 * Ranges up to and including each edge, then all above; or each category, then all others. Either
 * way a last bin takes the missing values.
 */
export type Binning =
  { readonly edges: readonly number[] } | { readonly categories: readonly (string | number)[] };

/** Null where the value is missing. A whole vector is measured by its non-zeros, a list by its length. */
export function measurer(
  { position, aspect, words }: Measure,
  slot: Slot,
): () => string | number | null {
  if (slot.kind === 'string') {
    if (aspect === undefined) return () => slot.value;
    if (aspect === 'length') return () => slot.value?.length ?? null;
    const common = new Set(words);
    return () => (slot.value === null ? null : shareAmong(common, slot.value));
  }
  if (slot.kind === 'array') return () => slot.value?.length ?? null;
  if (slot.kind === 'number') return () => unlessNaN(slot.value);
  if (position !== undefined) return () => (slot.isNull ? null : unlessNaN(slot.get(position)));
  return () => {
    let nonZeros = 0;
    for (let k = 0; k < slot.count; k++) if (slot.values[k] !== 0) nonZeros++;
    return slot.isNull ? null : nonZeros;
  };
}

function unlessNaN(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}

export function binCount(binning: Binning): number {
  return ('edges' in binning ? binning.edges : binning.categories).length + 2;
}

export function binFinder(binning: Binning): (value: string | number | null) => number {
  const missing = binCount(binning) - 1;
  if ('categories' in binning) {
    const bins = new Map(binning.categories.map((category, bin) => [category, bin]));
    return (value) => (value === null ? missing : (bins.get(value) ?? missing - 1));
  }
  const { edges } = binning;
  return (value) => {
    if (typeof value !== 'number') return missing;
    let bin = 0;
    while (bin < edges.length && value > edges[bin]) bin++;
    return bin;
  };
}

/** `write` gives a value's text. */
export function binLabels(binning: Binning, write: (value: string | number) => string): string[] {
  if ('categories' in binning) return [...binning.categories.map(write), '(other)', '(missing)'];
  const edges = binning.edges.map(write);
  const ranges = edges.map((edge, i) => (i === 0 ? `≤ ${edge}` : `(${edges[i - 1]}, ${edge}]`));
  return [...ranges, edges.length > 0 ? `> ${edges.at(-1)}` : '(any)', '(missing)'];
}
