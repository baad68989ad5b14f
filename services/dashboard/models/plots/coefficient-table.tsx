import type { ReactNode } from 'react';
import { count, figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import { type Fact, Facts } from '../../ui/facts.tsx';
import { Table } from '../../ui/table.tsx';
import { entriesOf, type Fitted, type Summary } from './findings.ts';

const TITLE = 'Coefficients and their standard errors';
const MOST_TERMS = 100;

/** A regression's terms with their uncertainty, and a GLM's measures of fit. */
export function CoefficientTable(props: { fitted: Fitted; summary: Summary }): ReactNode {
  const { coefficients, intercept, featureNames = [] } = props.fitted;
  const { coefficientStandardErrors: errors, tValues = [], pValues = [] } = props.summary;
  if (!coefficients || !errors) return null;
  const estimates = new Map(entriesOf(coefficients));
  const terms = errors.map((error, j) => ({
    name: featureNames[j] ?? '(Intercept)',
    estimate: j < featureNames.length ? (estimates.get(j) ?? 0) : intercept,
    error,
    t: tValues[j],
    p: pValues[j],
  }));
  const isCut = terms.length > MOST_TERMS;
  const shown = isCut
    ? terms.toSorted((a, b) => Math.abs(b.t) - Math.abs(a.t)).slice(0, MOST_TERMS)
    : terms;
  const meaning = 'A small p-value says that chance alone would rarely give so large an estimate.';
  const facts = fitFacts(props.summary);
  return (
    <Card
      title={TITLE}
      description={
        isCut ? `${meaning} The clearest ${MOST_TERMS} of ${count(terms.length, 'term')}.` : meaning
      }
    >
      {facts.length > 0 && <Facts layout="strip" facts={facts} />}
      <Table
        dense
        label={TITLE}
        items={shown}
        columns={[
          { header: 'Term', cell: ({ name }) => name },
          { header: 'Estimate', numeric: true, cell: ({ estimate }) => figure(estimate) },
          { header: 'Standard error', numeric: true, cell: ({ error }) => figure(error) },
          { header: 't', numeric: true, secondary: true, cell: ({ t }) => figure(t) },
          { header: 'p-value', numeric: true, cell: ({ p }) => figure(p) },
        ]}
      />
    </Card>
  );
}

function fitFacts({ deviance, nullDeviance, dispersion, aic }: Summary): Fact[] {
  const figures = {
    Deviance: deviance,
    'Null deviance': nullDeviance,
    Dispersion: dispersion,
    AIC: aic,
  };
  return Object.entries(figures)
    .filter(([, value]) => value !== undefined)
    .map(([term, value]) => [term, figure(value)]);
}
