import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Schema } from '../../../client/index.ts';
import { refresh } from '../data/cache.ts';
import { api } from '../data/connection.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField, TextField } from '../ui/fields.tsx';
import { Form, faultAt, unlessAt } from '../ui/form.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';

type Scope = Schema<'AccessKey'>['scope'];

const SCOPES: Record<Scope, string> = {
  predict: 'It can ask for predictions, and read lookups.',
  read: 'It can predict, and see datasets, models and jobs.',
  write: 'It can do everything but manage keys.',
  admin: 'It can do everything, and make more keys.',
};

export function NewKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const [scope, setScope] = useState<Scope>('predict');
  const making = useMutation({
    mutationFn: () => api().call('POST /v1/keys', { body: { name, scope } }),
    onSuccess: refresh,
    // The key is forgotten as soon as the dialog closes.
    gcTime: 0,
  });
  return (
    <Dialog title="New key" onClose={onClose}>
      {making.data ? (
        <>
          <Notice tone="warning">Copy the key now. It is not shown again.</Notice>
          <pre className="select-all">{making.data.key}</pre>
          <div className="row end">
            <Button variant="primary" autoFocus onClick={onClose}>
              Done
            </Button>
          </div>
        </>
      ) : (
        <Form onSubmit={making.mutate}>
          <TextField
            label="Name"
            required
            help="Who or what will use it."
            error={faultAt(making.error, 'name')}
            value={name}
            onChange={setName}
          />
          <SelectField
            label="Scope"
            help={SCOPES[scope]}
            options={Object.keys(SCOPES) as Scope[]}
            value={scope}
            onChange={setScope}
          />
          <ErrorNotice error={unlessAt(making.error, 'name')} />
          <div className="row end">
            <Button type="submit" variant="primary" busy={making.isPending}>
              Make the key
            </Button>
          </div>
        </Form>
      )}
    </Dialog>
  );
}
