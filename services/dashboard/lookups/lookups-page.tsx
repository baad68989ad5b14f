import { Plus, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { Schema } from '../../../client/index.ts';
import { useList } from '../data/use-api.ts';
import { figure } from '../text/format.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Empty } from '../ui/empty.tsx';
import { addressOf, DatasetLink } from '../ui/links.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Table, type TableColumn } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { PublishDialog } from './publish-dialog.tsx';

const COLUMNS: TableColumn<Schema<'Lookup'>>[] = [
  { header: 'Name', cell: ({ name }) => <Link href={addressOf('lookups', name)}>{name}</Link> },
  { header: 'Key', cell: ({ key }) => <span className="clip">{key}</span> },
  { header: 'Dataset', cell: ({ dataset }) => <DatasetLink to={dataset} />, secondary: true },
  { header: 'Rows', cell: ({ rowCount }) => figure(rowCount), numeric: true, secondary: true },
  { header: 'Published', cell: ({ publishedAt }) => <Time at={publishedAt} />, numeric: true },
];

export function LookupsPage(): ReactNode {
  const [isPublishing, setPublishing] = useState(false);
  return (
    <Page
      title="Lookups"
      description="Rows computed in advance, which an app reads by key."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setPublishing(true)}>
          Publish a lookup
        </Button>
      }
    >
      <Card flush>
        <Loaded query={useList('GET /v1/lookups', {})}>
          {(lookups) =>
            lookups.length > 0 ? (
              <Table label="Lookups" items={lookups} columns={COLUMNS} keyOf={({ name }) => name} />
            ) : (
              <Empty icon={Search} title="No lookups yet">
                Any dataset can be one: a model's scores, top lists, or a graph's ranks.
              </Empty>
            )
          }
        </Loaded>
      </Card>
      {isPublishing && <PublishDialog onClose={() => setPublishing(false)} />}
    </Page>
  );
}
