import { KeyRound, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Schema } from '../../../client/index.ts';
import { refresh } from '../data/cache.ts';
import { api, useConnection } from '../data/connection.ts';
import { useList } from '../data/use-api.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Confirm } from '../ui/confirm.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Table, type TableColumn } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { NewKeyDialog } from './new-key-dialog.tsx';

type AccessKey = Schema<'AccessKey'>;

const COLUMNS: TableColumn<AccessKey>[] = [
  { header: 'Name', cell: ({ name }) => <span className="clip">{name}</span> },
  { header: 'Scope', cell: ({ scope }) => <Badge>{scope}</Badge> },
  { header: 'Made', cell: (key) => <Time at={key.createdAt} />, numeric: true, secondary: true },
  { header: 'Actions', cell: (key) => <Revoke {...key} />, numeric: true },
];

export function KeysPage(): ReactNode {
  const [isMaking, setMaking] = useState(false);
  const { hasKey } = useConnection();
  const keys = useList('GET /v1/keys', {});
  return (
    <Page
      title="Access keys"
      description="Give each app and person a key of their own, so that it can be revoked alone."
      actions={
        keys.data && (
          <Button variant="primary" icon={Plus} onClick={() => setMaking(true)}>
            New key
          </Button>
        )
      }
    >
      {keys.data && !hasKey && (
        <Notice>This service asks for no key until it is started with PIPEFIT_ADMIN_KEY.</Notice>
      )}
      <Card flush>
        <Loaded query={keys}>
          {(items) =>
            items.length > 0 ? (
              <Table label="Access keys" items={items} columns={COLUMNS} keyOf={({ id }) => id} />
            ) : (
              <Empty icon={KeyRound} title="No keys yet">
                An app that only asks for predictions needs the scope predict.
              </Empty>
            )
          }
        </Loaded>
      </Card>
      {isMaking && <NewKeyDialog onClose={() => setMaking(false)} />}
    </Page>
  );
}

function Revoke({ id, name }: AccessKey): ReactNode {
  const revoke = async (): Promise<void> => {
    await api().call('DELETE /v1/keys/{id}', { path: { id } });
    await refresh();
  };
  return (
    <Confirm
      small
      destructive
      variant="quiet"
      verb="Revoke"
      question={`Revoke the key ${name}?`}
      consequence="Whatever uses it is refused at once. This cannot be undone."
      action={revoke}
    />
  );
}
