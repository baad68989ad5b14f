import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { DropZone } from '../datasets/drop-zone.tsx';
import { NewVersionForm } from '../datasets/new-version-form.tsx';
import { useNewVersion } from '../datasets/use-new-version.ts';
import { nameFromFile } from '../text/names.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox, TextField } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { Progress } from '../ui/progress.tsx';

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
  const [sent, setSent] = useState(0);
  const promote = replaces ? 'always' : 'if-first';
  const making = useNewVersion(
    (signal) => api().importModel({ name, file, promote, onProgress: setSent, signal }),
    onClose,
  );
  return (
    <NewVersionForm making={making} verb="Import">
      <TextField
        label="Model name"
        required
        help="If a model has this name, the file becomes its next version."
        error={faultAt(making.error, 'name')}
        value={name}
        onChange={setName}
      />
      <Checkbox checked={replaces} onChange={setReplaces}>
        Make it live even if another version is
      </Checkbox>
      {making.isBusy && !making.job && <Progress fraction={sent} message="Uploading" />}
    </NewVersionForm>
  );
}
