import { type ReactNode, useState } from 'react';
import { Bars } from '../../charts/bars.tsx';
import { figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import { ClassSelect } from './class-select.tsx';
import { entriesOf, type Fitted, type Vector } from './findings.ts';

const TITLE = 'What marks a class';
const MOST_FEATURES = 12;

/** A naive Bayes model's features, by how far one class stands from the mean of the others. */
export function ClassEvidence(props: { fitted: Fitted; classes?: readonly string[] }): ReactNode {
  const { pi = [], theta, sigma = [], featureNames = [] } = props.fitted;
  const [k, setK] = useState(0);
  if (!theta || theta.length < 2) return null;
  const dense = (vector: Vector): Float64Array => {
    const values = new Float64Array(featureNames.length);
    for (const [j, value] of entriesOf(vector)) values[j] = value;
    return values;
  };
  // A class that had no rows has the prior "-Infinity".
  const others = theta.filter((_, i) => i !== k && Number.isFinite(pi[i])).map(dense);
  const variances = sigma.map(dense);
  const mean = (rows: Float64Array[], j: number): number =>
    rows.reduce((sum, row) => sum + row[j], 0) / rows.length;
  const isGaussian = variances.length > 0;
  const gaps = dense(theta[k]).map(
    (value, j) => (value - mean(others, j)) / (isGaussian ? Math.sqrt(mean(variances, j)) : 1),
  );
  const bars = [...gaps.entries()]
    .filter(([, gap]) => Number.isFinite(gap))
    .sort(([, a], [, b]) => (isGaussian ? Math.abs(b) - Math.abs(a) : b - a))
    .slice(0, MOST_FEATURES)
    .map(([j, value]) => ({ label: featureNames[j], value, text: figure(value) }));
  return (
    <Card
      title={TITLE}
      description={
        isGaussian
          ? "Its mean against the other classes', in standard deviations."
          : 'The log of how much likelier each feature is in it than in the others.'
      }
      actions={<ClassSelect count={theta.length} names={props.classes} value={k} onChange={setK} />}
    >
      <Bars label={TITLE} bars={bars} />
    </Card>
  );
}
