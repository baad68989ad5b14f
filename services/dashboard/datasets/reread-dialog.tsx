import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { type Column, type Dataset, referenceTo } from '../data/types.ts';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField } from '../ui/fields.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { Notice } from '../ui/notice.tsx';
import { useJobForm } from '../ui/use-job-form.ts';
import { ReadOptionsFields } from './read-options.tsx';

const TYPES = ['double', 'long', 'boolean', 'string', 'date', 'timestamp', 'vector'] as const;

export function RereadDialog(props: { dataset: Dataset; onClose: () => void }): ReactNode {
  const { dataset, onClose } = props;
  const [options, setOptions] = useState(dataset.source.options ?? {});
  const making = useJobForm((signal) => {
    const body = { name: dataset.name, from: referenceTo(dataset), options };
    return api().call('POST /v1/datasets', { body, signal });
  }, onClose);
  const types = new Map(Object.entries(options.types ?? {}));
  const setType = (name: string, type: Column['type'] | ''): void => {
    if (type) types.set(name, type);
    else types.delete(name);
    setOptions({ ...options, types: Object.fromEntries(types) });
  };
  return (
    <Dialog
      title="Read the file again"
      description="The original file is read with these options, and saved as a new version."
      onClose={onClose}
    >
      <JobForm making={making} verb="Read again">
        {dataset.source.appendedTo && (
          <Notice tone="warning">
            Only this version's own file is read, without the rows of {dataset.source.appendedTo}.
          </Notice>
        )}
        <ReadOptionsFields options={options} onChange={setOptions} />
        <details>
          <summary>Column types</summary>
          <div className="fields">
            {dataset.columns.map(({ name, type }) => (
              <SelectField<Column['type'] | ''>
                key={name}
                label={name}
                options={[['', `Detect (now ${type})`], ...TYPES]}
                value={types.get(name) ?? ''}
                onChange={(chosen) => setType(name, chosen)}
              />
            ))}
          </div>
        </details>
      </JobForm>
    </Dialog>
  );
}
