import type { ReactNode } from 'react';
import { figure } from '../text/format.ts';
import { type Fact, Facts } from '../ui/facts.tsx';
import { headline, metricLabel, metricNames } from './metrics.ts';

const MOST_TILES = 4;

interface MetricTilesProps {
  readonly of: Parameters<typeof metricNames>[0];
  /** Those of an online update are of its batch alone. */
  readonly isUpdate?: boolean;
  /** Fills the places that the metrics leave. */
  readonly more?: readonly Fact[];
}

export function MetricTiles({ of, isUpdate, more = [] }: MetricTilesProps): ReactNode {
  const { train, test } = of.metrics;
  const facts = metricNames(of).map(
    (name): Fact => [
      `${metricLabel(name)}${test ? ' (test)' : ''}`,
      figure(headline(of, name)),
      test
        ? `${figure(train?.[name])} in training`
        : `On the ${isUpdate ? "update's" : 'training'} rows`,
    ],
  );
  const tiles = [...facts, ...more].slice(0, MOST_TILES);
  return tiles.length > 0 && <Facts layout="tiles" facts={tiles} />;
}
