import { entriesOf, type Vector } from './findings.ts';

export interface CenterRow {
  readonly feature: number;
  /** One for each centre. */
  readonly values: readonly number[];
  /** Each value's place in the row's range, from −1 to 1. */
  readonly heats: readonly number[];
}

/** The `limit` features over which the centres range most widely, widest first. */
export function centerTable(centers: readonly Vector[], limit: number): CenterRow[] {
  const byFeature = new Map<number, number[]>();
  for (const [c, center] of centers.entries()) {
    for (const [feature, value] of entriesOf(center)) {
      const values = byFeature.get(feature) ?? centers.map(() => 0);
      values[c] = value;
      byFeature.set(feature, values);
    }
  }
  return Array.from(byFeature, ([feature, values]) => {
    const low = Math.min(...values);
    return { feature, values, low, span: Math.max(...values) - low };
  })
    .sort((a, b) => b.span - a.span)
    .slice(0, limit)
    .map(({ feature, values, low, span }) => ({
      feature,
      values,
      heats: values.map((value) => (span > 0 ? (2 * (value - low)) / span - 1 : 0)),
    }));
}
