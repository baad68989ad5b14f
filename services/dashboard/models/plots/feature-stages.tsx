import type { ReactNode } from 'react';
import { Bars } from '../../charts/bars.tsx';
import type { Model } from '../../data/types.ts';
import { count, figure, percent } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';

const MOST_BARS = 12;

/** The API writes NaN as null, and an infinity as text. */
type Score = number | string | null;

interface Learnt {
  readonly explainedVariance?: readonly Score[];
  readonly selectedNames?: readonly string[];
  readonly numInputFeatures?: number;
}

interface Scores {
  readonly variances?: readonly Score[];
  readonly statistics?: readonly Score[];
  readonly pValues?: readonly Score[];
}

export function hasFeaturePlots({ stages }: Model): boolean {
  return stages.some(({ fitted }) => fitted.explainedVariance ?? fitted.selectedNames);
}

/** A card for each PCA and each feature selector in the pipeline. */
export function FeatureStages({ model }: { model: Model }): ReactNode {
  return model.stages.map(({ id, fitted, summary }) => {
    const { explainedVariance, selectedNames, numInputFeatures = 0 }: Learnt = fitted;
    if (explainedVariance) return <ExplainedVariance key={id} id={id} shares={explainedVariance} />;
    if (!selectedNames) return null;
    return (
      <KeptFeatures key={id} id={id} names={selectedNames} of={numInputFeatures} {...summary} />
    );
  });
}

function ExplainedVariance({ id, shares }: { id: string; shares: readonly Score[] }): ReactNode {
  const values = shares.map(Number);
  const total = values.reduce((sum, share) => sum + share, 0);
  const bars = values
    .slice(0, MOST_BARS)
    .map((value, i) => ({ label: `Component ${i + 1}`, value, text: percent(value) }));
  const kept = `${id} keeps ${percent(total)} of the variance, in ${count(values.length, 'component')}.`;
  return (
    <Card title="Explained variance" description={kept + firstOf(values.length)}>
      <Bars label="Explained variance" bars={bars} full={1} />
    </Card>
  );
}

interface KeptProps extends Scores {
  readonly id: string;
  readonly names: readonly string[];
  readonly of: number;
}

function KeptFeatures({ id, names, of, variances, statistics, pValues }: KeptProps): ReactNode {
  const scores = variances ?? statistics;
  const ranked = names
    .map((label, i) => ({ label, value: Number(scores?.[i] ?? 0), i }))
    .toSorted((a, b) => b.value - a.value)
    .slice(0, MOST_BARS);
  const longest = ranked.find(({ value }) => value < Infinity)?.value || 1;
  const bars = ranked.map(({ label, value, i }) => ({
    label,
    value: Math.min(value, longest),
    text: pValues ? pValueText(pValues[i]) : figure(scores?.[i]),
  }));
  const measure = scores ? `, here by ${variances ? 'variance' : 'test statistic'}` : '';
  const kept = `${id} keeps ${figure(names.length)} of ${count(of, 'feature')}${measure}.`;
  return (
    <Card title="Kept features" description={kept + firstOf(names.length)}>
      <Bars label="Kept features" bars={bars} />
    </Card>
  );
}

function pValueText(p: Score): string {
  return typeof p === 'number' && p < 0.001 ? 'p < 0.001' : `p = ${figure(p)}`;
}

function firstOf(total: number): string {
  return total > MOST_BARS ? ` These are the top ${MOST_BARS}.` : '';
}
