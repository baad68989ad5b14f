import { Plus, Settings2, Waypoints, Workflow } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Dataset, referenceTo } from '../data/types.ts';
import { useApi, useList } from '../data/use-api.ts';
import { count } from '../text/format.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Warnings } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Time } from '../ui/time.tsx';
import { VersionPicker } from '../ui/version-picker.tsx';
import { ColumnCards } from './column-cards.tsx';
import { Correlations } from './correlations.tsx';
import { DatasetRows } from './dataset-rows.tsx';
import { DatasetVersions } from './dataset-versions.tsx';
import { GraphDialog, idColumns } from './graph-dialog.tsx';
import { RereadDialog } from './reread-dialog.tsx';
import { SqlBox, selectAllFrom } from './sql-box.tsx';
import { UploadDialog } from './upload-dialog.tsx';

export function DatasetPage({ reference }: { reference: string }): ReactNode {
  return (
    <Loaded query={useApi('GET /v1/datasets/{ref}', { path: { ref: reference } })}>
      {(dataset) => <DatasetView dataset={dataset} reference={reference} />}
    </Loaded>
  );
}

function DatasetView({ dataset, reference }: { dataset: Dataset; reference: string }): ReactNode {
  const { name, rowCount, columns, warnings, source, createdAt } = dataset;
  const versions = useList('GET /v1/datasets/{name}/versions', { path: { name } }).data ?? [
    dataset,
  ];
  const [dialog, setDialog] = useState<'upload' | 'reread' | 'graph'>();
  const close = (): void => setDialog(undefined);
  const fixed = referenceTo(dataset);
  return (
    <Page
      title={name}
      parent={{ href: '/datasets', label: 'Datasets' }}
      badges={<VersionPicker kind="datasets" current={dataset} versions={versions} />}
      description={
        <>
          {count(rowCount, 'row')} · {count(columns.length, 'column')} · added{' '}
          <Time at={createdAt} />
        </>
      }
      actions={
        <>
          {source.files && (
            <Button icon={Settings2} onClick={() => setDialog('reread')}>
              Read again
            </Button>
          )}
          {idColumns(dataset).length > 1 && (
            <Button icon={Waypoints} onClick={() => setDialog('graph')}>
              Analyse as a graph
            </Button>
          )}
          <Button icon={Plus} onClick={() => setDialog('upload')}>
            Add data
          </Button>
          <ButtonLink variant="primary" icon={Workflow} href={`/train?dataset=${reference}`}>
            Train a model
          </ButtonLink>
        </>
      }
    >
      <Warnings warnings={warnings} />
      <Tabs
        tabs={{
          columns: <ColumnCards dataset={dataset} />,
          rows: <DatasetRows key={fixed} dataset={dataset} />,
          correlations: <Correlations dataset={dataset} />,
          SQL: <SqlBox initial={selectAllFrom(reference)} />,
          versions: <DatasetVersions versions={versions} />,
        }}
      />
      {dialog === 'upload' && <UploadDialog into={dataset} onClose={close} />}
      {dialog === 'reread' && <RereadDialog dataset={dataset} onClose={close} />}
      {dialog === 'graph' && <GraphDialog dataset={dataset} onClose={close} />}
    </Page>
  );
}
