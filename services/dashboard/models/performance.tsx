import { ChartSpline } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Model } from '../data/types.ts';
import { count, figure } from '../text/format.ts';
import { Card } from '../ui/card.tsx';
import { Empty } from '../ui/empty.tsx';
import type { Fact } from '../ui/facts.tsx';
import { Warnings } from '../ui/notice.tsx';
import { MetricTiles } from './metric-tiles.tsx';
import { AnomalyScores } from './plots/anomaly-scores.tsx';
import { ClassEvidence } from './plots/class-evidence.tsx';
import { Clusters } from './plots/clusters.tsx';
import { CoefficientTable } from './plots/coefficient-table.tsx';
import { ConfusionMatrix } from './plots/confusion-matrix.tsx';
import { ObjectiveHistory, PrCurve, RocCurve } from './plots/curves.tsx';
import { FeatureStages, hasFeaturePlots } from './plots/feature-stages.tsx';
import { FeatureWeights } from './plots/feature-weights.tsx';
import { type Fitted, findingsOf } from './plots/findings.ts';
import { IsotonicCurve } from './plots/isotonic-curve.tsx';
import { NetworkLayers } from './plots/network-layers.tsx';
import { PredictedAgainstActual } from './plots/predicted-against-actual.tsx';
import { TellingWords } from './plots/telling-words.tsx';
import { TopList } from './plots/top-list.tsx';
import { ruleFacts, TopRules } from './plots/top-rules.tsx';
import { Topics, topicFacts } from './plots/topics.tsx';
import { TuningResults } from './plots/tuning-results.tsx';

/** The metrics, and each plot that the model has the data for. */
export function Performance({ model }: { model: Model }): ReactNode {
  const findings = findingsOf(model);
  if (!findings && !model.evaluator && !hasFeaturePlots(model)) {
    return (
      <Card>
        <Empty icon={ChartSpline} title="Nothing was measured">
          This version has no metrics and no training summary to plot.
        </Empty>
      </Card>
    );
  }
  const { summary = {}, fitted = {} } = findings ?? {};
  const { roc, pr, confusionMatrix, predictionSample, objectiveHistory = [] } = summary;
  return (
    <>
      <Warnings title="Check this model" warnings={summary.warnings ?? []} />
      <MetricTiles
        of={model}
        isUpdate={Boolean(model.updatedFrom)}
        more={[...topicFacts(summary), ...ruleFacts(fitted), ...sizeFacts(model, fitted)]}
      />
      <div className="plots">
        <TopList model={model} />
        <Clusters fitted={fitted} summary={summary} />
        <AnomalyScores fitted={fitted} summary={summary} />
        {roc && <RocCurve {...roc} />}
        {pr && <PrCurve {...pr} />}
        {confusionMatrix && <ConfusionMatrix {...confusionMatrix} />}
        <IsotonicCurve fitted={fitted} summary={summary} />
        <NetworkLayers fitted={fitted} />
        <ClassEvidence
          key={`evidence ${model.version}`}
          fitted={fitted}
          classes={confusionMatrix?.labels}
        />
        {predictionSample && <PredictedAgainstActual {...predictionSample} />}
        <TellingWords key={`words ${model.version}`} model={model} />
        {summary.topics && <Topics topics={summary.topics} />}
        <FeatureWeights key={model.version} fitted={fitted} classes={confusionMatrix?.labels} />
        {objectiveHistory.length > 1 && <ObjectiveHistory history={objectiveHistory} />}
        <FeatureStages model={model} />
      </div>
      <TopRules model={model} />
      <CoefficientTable fitted={fitted} summary={summary} />
      {model.tuning && <TuningResults {...model.tuning} />}
    </>
  );
}

function sizeFacts({ inputs, stages }: Model, { numFeatures }: Fitted): Fact[] {
  const facts: Fact[] = [
    ['Inputs', figure(inputs.length), `Through ${count(stages.length, 'stage')}`],
  ];
  return numFeatures ? [...facts, ['Features', figure(numFeatures), 'After encoding']] : facts;
}
