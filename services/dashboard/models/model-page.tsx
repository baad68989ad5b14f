import { useMutation } from '@tanstack/react-query';
import { Pencil, RefreshCw, TableProperties } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { type Model, type ModelSummary, nameIn, referenceTo } from '../data/types.ts';
import { useApi, useList } from '../data/use-api.ts';
import { isActive } from '../jobs/job-text.ts';
import { Badge } from '../ui/badge.tsx';
import { Button, ButtonLink } from '../ui/button.tsx';
import { DatasetLink } from '../ui/links.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Time } from '../ui/time.tsx';
import { useParam } from '../ui/use-param.ts';
import { VersionPicker } from '../ui/version-picker.tsx';
import { Aliases, isLive } from './aliases.tsx';
import { Drift } from './drift.tsx';
import { Exports } from './exports.tsx';
import { ModelVersions } from './model-versions.tsx';
import { Performance } from './performance.tsx';
import { PipelineView } from './pipeline-view.tsx';
import { PredictForm } from './predict-form.tsx';
import { Retraining } from './retraining.tsx';
import { ScheduleCard } from './schedule-card.tsx';
import { ScoringDialog } from './scoring-dialog.tsx';

/** A bare name shows the live version or, if none is live, the newest. */
export function ModelPage({ reference }: { reference: string }): ReactNode {
  const name = nameIn(reference);
  return (
    <Loaded query={useList('GET /v1/models/{name}/versions', { path: { name } })}>
      {(versions) => (
        <VersionPage
          reference={
            reference === name ? referenceTo(versions.find(isLive) ?? versions[0]) : reference
          }
          versions={versions}
        />
      )}
    </Loaded>
  );
}

function VersionPage(props: { reference: string; versions: ModelSummary[] }): ReactNode {
  const query = useApi(
    'GET /v1/models/{ref}',
    { path: { ref: props.reference } },
    { placeholderData: (previous) => previous },
  );
  return (
    <Loaded query={query}>
      {(model) => <ModelView model={model} versions={props.versions} />}
    </Loaded>
  );
}

function ModelView({ model, versions }: { model: Model; versions: ModelSummary[] }): ReactNode {
  const { name, dataset, stages, training, createdAt } = model;
  const [isScoring, setScoring] = useState(false);
  const [jobId, setJobId] = useParam('job');
  const job = useApi('GET /v1/jobs/{id}', { path: { id: jobId ?? '' } }, { enabled: !!jobId }).data;
  const retrain = useMutation({
    mutationFn: () => api().call('POST /v1/models/{name}/retrain', { path: { name }, body: {} }),
    onSuccess: ({ id }) => setJobId(id),
  });
  return (
    <Page
      title={name}
      parent={{ href: '/models', label: 'Models' }}
      badges={
        <>
          <VersionPicker kind="models" current={model} versions={versions} />
          <Aliases of={model} />
          {!isLive(model) && <Badge>not live</Badge>}
        </>
      }
      description={
        <>
          {(stages.findLast(({ type }) => type !== 'SQLTransformer') ?? stages.at(-1))?.type} ·{' '}
          {dataset && (
            <>
              trained on <DatasetLink to={dataset} /> ·{' '}
            </>
          )}
          <Time at={createdAt} />
        </>
      }
      actions={
        <>
          <Button icon={TableProperties} onClick={() => setScoring(true)}>
            Batch score
          </Button>
          {training && (
            <>
              <ButtonLink icon={Pencil} href={`/train?from=${referenceTo(model)}`}>
                Edit pipeline
              </ButtonLink>
              <Button
                variant="primary"
                icon={RefreshCw}
                busy={retrain.isPending || (job && isActive(job))}
                onClick={() => retrain.mutate()}
              >
                Retrain
              </Button>
            </>
          )}
        </>
      }
    >
      <ErrorNotice error={retrain.error} />
      {jobId && <Retraining jobId={jobId} onClose={() => setJobId(undefined)} />}
      <Tabs
        tabs={{
          performance: <Performance model={model} />,
          pipeline: <PipelineView model={model} />,
          predict: <PredictForm key={model.version} model={model} />,
          versions: <ModelVersions versions={versions} />,
          drift: <Drift model={model} />,
          schedule: <ScheduleCard name={name} />,
          export: <Exports model={model} />,
        }}
      />
      {isScoring && <ScoringDialog model={model} onClose={() => setScoring(false)} />}
    </Page>
  );
}
