import { Upload, Workflow } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { type Dataset, type ModelSummary, newestFirst } from '../data/types.ts';
import { useApi, useList } from '../data/use-api.ts';
import { DatasetTable } from '../datasets/dataset-table.tsx';
import { UploadDialog } from '../datasets/upload-dialog.tsx';
import { JobTable, pollingFor } from '../jobs/job-table.tsx';
import { ModelTable } from '../models/model-table.tsx';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Welcome } from './welcome.tsx';

const RECENT = 5;

export function HomePage(): ReactNode {
  const datasetList = useList('GET /v1/datasets', {});
  const modelList = useList('GET /v1/models', {});
  return (
    <Loaded query={datasetList}>
      {(datasets) => (
        <Loaded query={modelList}>
          {(models) =>
            datasets.length + models.length === 0 ? (
              <Welcome />
            ) : (
              <Overview datasets={datasets} models={models} />
            )
          }
        </Loaded>
      )}
    </Loaded>
  );
}

function Overview(props: { datasets: Dataset[]; models: ModelSummary[] }): ReactNode {
  const [isUploading, setUploading] = useState(false);
  const jobs = useApi(
    'GET /v1/jobs',
    { query: { limit: RECENT } },
    { refetchInterval: ({ state }) => pollingFor(state.data?.items) },
  );
  return (
    <Page
      title="Overview"
      description="The newest models, datasets and jobs."
      actions={
        <>
          <Button icon={Upload} onClick={() => setUploading(true)}>
            Upload data
          </Button>
          <ButtonLink variant="primary" icon={Workflow} href="/train">
            Train a model
          </ButtonLink>
        </>
      }
    >
      <Card flush title="Models" actions={<Link href="/models">All models</Link>}>
        <ModelTable models={newestFirst(props.models).slice(0, RECENT)} />
      </Card>
      {props.datasets.length > 0 && (
        <Card flush title="Datasets" actions={<Link href="/datasets">All datasets</Link>}>
          <DatasetTable datasets={newestFirst(props.datasets).slice(0, RECENT)} />
        </Card>
      )}
      <Card flush title="Jobs" actions={<Link href="/jobs">All jobs</Link>}>
        <Loaded query={jobs}>{({ items }) => <JobTable jobs={items} />}</Loaded>
      </Card>
      {isUploading && <UploadDialog onClose={() => setUploading(false)} />}
    </Page>
  );
}
