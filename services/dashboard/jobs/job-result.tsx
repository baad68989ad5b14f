import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schema } from '../../../client/index.ts';
import type { Row } from '../data/types.ts';
import { metricLabel } from '../models/metrics.ts';
import { TrainingOutcome } from '../models/training-outcome.tsx';
import { count, figure } from '../text/format.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Facts } from '../ui/facts.tsx';
import { addressOf } from '../ui/links.tsx';
import { Notice, Warnings } from '../ui/notice.tsx';

interface DatasetResult {
  readonly dataset: string;
  readonly rowCount: number;
  readonly skippedRows?: number;
  readonly warnings?: readonly string[];
}

/** Many kinds of job make a model or a dataset, so a result is known by its fields. */
export function JobResult({ result }: { result: Row }): ReactNode {
  if (isLookup(result)) return <Published lookup={result} />;
  if (result.skipped === true) return <Notice title="Skipped">{String(result.reason)}</Notice>;
  if (isTrainingResult(result)) return <TrainingOutcome result={result} />;
  if (isEvaluation(result))
    return (
      <Facts
        layout="list"
        facts={Object.entries(result.metrics).map(([name, value]) => [
          metricLabel(name),
          figure(value),
        ])}
      />
    );
  const datasets = [result.datasets ?? result].flat().filter(isDatasetResult);
  if (datasets.length === 0) return <pre>{JSON.stringify(result, null, 2)}</pre>;
  return datasets.map(({ dataset, rowCount, skippedRows = 0, warnings = [] }) => (
    <div key={dataset} className="stack">
      <Notice
        tone="good"
        title={`${dataset} is ready`}
        action={
          <ButtonLink small icon={ArrowRight} href={addressOf('datasets', dataset)}>
            Open the dataset
          </ButtonLink>
        }
      >
        It has {count(rowCount, 'row')}.
        {skippedRows > 0 && ` It leaves out ${count(skippedRows, 'row')} of the input.`}
      </Notice>
      <Warnings warnings={warnings} />
    </div>
  ));
}

function Published({ lookup }: { lookup: Schema<'Lookup'> }): ReactNode {
  return (
    <Notice
      tone="good"
      title={`${lookup.name} is published`}
      action={
        <ButtonLink small icon={ArrowRight} href={addressOf('lookups', lookup.name)}>
          Open the lookup
        </ButtonLink>
      }
    >
      It has {count(lookup.rowCount, 'row')}.
    </Notice>
  );
}

function isLookup(result: object): result is Schema<'Lookup'> {
  return 'publishedAt' in result;
}

function isTrainingResult(result: object): result is Schema<'TrainingResult'> {
  return ['model', 'live', 'metrics'].every((field) => field in result);
}

function isEvaluation(result: object): result is { metrics: Schema<'Metrics'> } {
  return 'metrics' in result;
}

function isDatasetResult(result: object): result is DatasetResult {
  return 'dataset' in result && 'rowCount' in result;
}
