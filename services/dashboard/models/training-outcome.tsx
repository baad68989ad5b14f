import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schema } from '../../../client/index.ts';
import { nameIn } from '../data/types.ts';
import { count, figure } from '../text/format.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Facts } from '../ui/facts.tsx';
import { addressOf } from '../ui/links.tsx';
import { Notice, Warnings } from '../ui/notice.tsx';
import { MetricTiles } from './metric-tiles.tsx';
import { metricLabel } from './metrics.ts';

type Result = Schema<'TrainingResult'>;

export function TrainingOutcome({ result }: { result: Result }): ReactNode {
  const { model, live, promotion, comparison, warnings = [] } = result;
  const address = addressOf('models', live ? nameIn(model) : model);
  const open = address !== location.pathname && (
    <ButtonLink small icon={ArrowRight} href={address}>
      Open the model
    </ButtonLink>
  );
  return (
    <>
      <Notice
        tone={live ? 'good' : 'warning'}
        title={live ? `${model} went live` : `${model} is saved, but did not go live`}
        action={open}
      >
        Reason: {promotion}
      </Notice>
      <Warnings title="Check this model" warnings={warnings} />
      {comparison?.metricName ? (
        <OldAgainstNew model={model} {...comparison} />
      ) : (
        <MetricTiles of={result} />
      )}
    </>
  );
}

function OldAgainstNew(props: Schema<'Comparison'> & { model: string }): ReactNode {
  const { model, against, metricName = '', live, candidate, rowCount = 0, verdict } = props;
  const change = Number(candidate ?? Number.NaN) - Number(live ?? Number.NaN);
  const metric = metricLabel(metricName);
  const tone = verdict === 'better' ? 'good' : change ? 'bad' : 'neutral';
  const difference = (
    <span className={`change tone-${tone}`}>
      {change > 0 && '+'}
      {figure(change)}
    </span>
  );
  return (
    <Facts
      layout="tiles"
      facts={[
        [`Old: ${against}`, figure(live), metric],
        [`New: ${model}`, figure(candidate), metric],
        ['Change', difference, `On ${count(rowCount, 'row')} that neither was trained on`],
      ]}
    />
  );
}
