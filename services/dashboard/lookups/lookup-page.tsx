import { Search, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import type { Schema } from '../../../client/index.ts';
import { forget } from '../data/cache.ts';
import { api } from '../data/connection.ts';
import { useApi } from '../data/use-api.ts';
import { count } from '../text/format.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Confirm } from '../ui/confirm.tsx';
import { CurlButton } from '../ui/curl-button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { DatasetLink } from '../ui/links.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { RowTable } from '../ui/row-table.tsx';
import { Time } from '../ui/time.tsx';
import { useParam } from '../ui/use-param.ts';

const MOST_ROWS = 200;

export function LookupPage({ name }: { name: string }): ReactNode {
  return (
    <Loaded query={useApi('GET /v1/lookups/{name}', { path: { name } })}>
      {(lookup) => <LookupView lookup={lookup} />}
    </Loaded>
  );
}

function LookupView({ lookup }: { lookup: Schema<'Lookup'> }): ReactNode {
  const { name, dataset, key, keyType, rowCount, publishedAt } = lookup;
  const [asked, ask] = useParam('key');
  const [typed, setTyped] = useState(asked ?? '');
  const remove = async (): Promise<void> => {
    await api().call('DELETE /v1/lookups/{name}', { path: { name } });
    forget();
    navigate('/lookups');
  };
  return (
    <Page
      title={name}
      parent={{ href: '/lookups', label: 'Lookups' }}
      description={
        <>
          {count(rowCount, 'row')} of <DatasetLink to={dataset} /> · published{' '}
          <Time at={publishedAt} />
        </>
      }
      actions={
        <Confirm
          destructive
          icon={Trash2}
          verb="Delete"
          question={`Delete the lookup ${name}?`}
          consequence="Apps can no longer read it. Its dataset stays."
          action={remove}
        />
      }
    >
      <Card title="Read by key">
        <Form onSubmit={() => ask(typed)}>
          <div className="fields">
            <TextField
              label={key}
              required
              placeholder={keyType}
              value={typed}
              onChange={setTyped}
            />
          </div>
          <div className="row">
            <Button type="submit" variant="primary" icon={Search}>
              Look up
            </Button>
            <CurlButton path={`/v1/lookups/${name}/${encodeURIComponent(typed || 'KEY')}`} />
          </div>
        </Form>
      </Card>
      {asked && <Found name={name} value={asked} />}
    </Page>
  );
}

function Found({ name, value }: { name: string; value: string }): ReactNode {
  const found = useApi('GET /v1/lookups/{name}/{key}', {
    path: { name, key: value },
    query: { limit: MOST_ROWS },
  });
  return (
    <Loaded query={found}>
      {({ items, next }) => (
        <Card flush title={(next ? 'The first ' : '') + count(items.length, 'row')}>
          <RowTable columns={Object.keys(items[0]).map((name) => ({ name }))} rows={items} />
        </Card>
      )}
    </Loaded>
  );
}
