import { type ReactNode, useState } from 'react';
import { Bars } from '../../charts/bars.tsx';
import { figure, percent } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import { ClassSelect } from './class-select.tsx';
import { entriesOf, type Fitted } from './findings.ts';

const MOST_FEATURES = 12;

/** A tree model's importances or a linear model's coefficients, the largest first. */
export function FeatureWeights(props: { fitted: Fitted; classes?: readonly string[] }): ReactNode {
  const { models, featureNames, numFeatures = 0 } = props.fitted;
  const [chosen, setChosen] = useState(0);
  const own = models?.[chosen] ?? props.fitted;
  const { featureImportances, coefficients, coefficientMatrix = [] } = own;
  const weights = featureImportances ?? coefficients ?? coefficientMatrix[models ? 1 : chosen];
  if (!weights) return null;
  const title = featureImportances ? 'Feature importance' : 'Coefficients';
  const meaning = featureImportances
    ? "Each feature's share of what the trees gained."
    : "For one unit of each feature, in that feature's own scale.";
  const bars = entriesOf(weights)
    .toSorted(([, a], [, b]) => Math.abs(b) - Math.abs(a))
    .slice(0, MOST_FEATURES)
    .map(([index, value]) => ({
      label: featureNames?.[index] ?? `Feature ${index}`,
      value,
      text: featureImportances ? percent(value) : figure(value),
    }));
  return (
    <Card
      title={title}
      description={
        numFeatures > bars.length
          ? `${meaning} Top ${bars.length} of ${figure(numFeatures)}.`
          : meaning
      }
      actions={
        <ClassSelect
          count={(models ?? coefficientMatrix).length}
          names={props.classes}
          value={chosen}
          onChange={setChosen}
        />
      }
    >
      <Bars label={title} bars={bars} />
    </Card>
  );
}
