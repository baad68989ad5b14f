import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { Dialog } from '../ui/dialog.tsx';
import { faultAt } from '../ui/form.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { NameField } from '../ui/name-field.tsx';
import { useJobForm } from '../ui/use-job-form.ts';

export function SaveQueryDialog({ sql, onClose }: { sql: string; onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const making = useJobForm(
    (signal) => api().call('POST /v1/datasets', { body: { name, sql }, signal }),
    onClose,
  );
  return (
    <Dialog
      title="Save as dataset"
      description="All of the query's rows are saved. Retraining runs the query again."
      onClose={onClose}
    >
      <JobForm making={making} verb="Save" placed={['name']}>
        <NameField
          kind="datasets"
          value={name}
          onChange={setName}
          error={faultAt(making.error, 'name')}
        />
      </JobForm>
    </Dialog>
  );
}
