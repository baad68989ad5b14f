import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { nameFromFile } from '../text/names.ts';
import { Dialog } from '../ui/dialog.tsx';
import { ChosenFiles, DropZone } from '../ui/drop-zone.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { NameField } from '../ui/name-field.tsx';
import { useJobForm } from '../ui/use-job-form.ts';

const KINDS = 'A zipped folder that Spark saved, PMML, or a pipefit model file';

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [file, setFile] = useState<File>();
  return (
    <Dialog title="Import a model" onClose={onClose}>
      {file ? (
        <ImportForm file={file} onClose={onClose} />
      ) : (
        <DropZone label="Model file" kinds={KINDS} onFiles={([first]) => setFile(first)} />
      )}
    </Dialog>
  );
}

function ImportForm({ file, onClose }: { file: File; onClose: () => void }): ReactNode {
  const [name, setName] = useState(nameFromFile(file.name.replace(/@\d+/, '')));
  const [replaces, setReplaces] = useState(false);
  const promote = replaces ? 'always' : 'if-first';
  const making = useJobForm(
    (signal, onProgress) => api().importModel({ name, file, promote, onProgress, signal }),
    onClose,
  );
  return (
    <JobForm making={making} verb="Import" placed={['name']}>
      <ChosenFiles files={[file]} />
      <NameField
        kind="models"
        error={faultAt(making.error, 'name')}
        value={name}
        onChange={setName}
      />
      <Checkbox checked={replaces} onChange={setReplaces}>
        Make it live even if another version is
      </Checkbox>
    </JobForm>
  );
}
