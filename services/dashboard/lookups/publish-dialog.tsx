import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { type Dataset, newestFirst } from '../data/types.ts';
import { useList } from '../data/use-api.ts';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { NameField } from '../ui/name-field.tsx';
import { NeedsData } from '../ui/needs-data.tsx';
import { useJobForm } from '../ui/use-job-form.ts';

export function PublishDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog
      title="Publish a lookup"
      description="The dataset's rows are copied as they are now. Publish again to renew them."
      onClose={onClose}
    >
      <Loaded query={useList('GET /v1/datasets', {})}>
        {(datasets) =>
          datasets.length > 0 ? (
            <PublishForm datasets={datasets} onClose={onClose} />
          ) : (
            <NeedsData purpose="A lookup serves the rows of a dataset." />
          )
        }
      </Loaded>
    </Dialog>
  );
}

function PublishForm(props: { datasets: readonly Dataset[]; onClose: () => void }): ReactNode {
  const { datasets, onClose } = props;
  // Whatever is not chosen follows the dataset, which starts as the newest.
  const [chosen, setChosen] = useState<{ dataset?: string; key?: string; name?: string }>({});
  const dataset = datasets.find(({ name }) => name === chosen.dataset) ?? newestFirst(datasets)[0];
  const columns = dataset.columns.map(({ name }) => name);
  const { key = columns[0], name = dataset.name } = chosen;
  const making = useJobForm((signal) => {
    const body = { dataset: dataset.name, key };
    return api().call('PUT /v1/lookups/{name}', { path: { name }, body, signal });
  }, onClose);
  return (
    <JobForm making={making} verb="Publish" placed={['key', 'name']}>
      <div className="fields">
        <SelectField
          label="Dataset"
          options={datasets.map(({ name }) => name)}
          value={dataset.name}
          onChange={(dataset) => setChosen({ dataset, name: chosen.name })}
        />
        <SelectField
          label="Key column"
          error={faultAt(making.error, 'key')}
          options={columns}
          value={key}
          onChange={(key) => setChosen({ ...chosen, key })}
        />
      </div>
      <NameField
        kind="lookups"
        error={faultAt(making.error, 'name')}
        value={name}
        onChange={(name) => setChosen({ ...chosen, name })}
      />
    </JobForm>
  );
}
