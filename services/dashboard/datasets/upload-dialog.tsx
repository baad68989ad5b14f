import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import type { Dataset } from '../data/types.ts';
import { nameFromFile } from '../text/names.ts';
import { Dialog } from '../ui/dialog.tsx';
import { ChosenFiles, DropZone } from '../ui/drop-zone.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { NameField } from '../ui/name-field.tsx';
import { useJobForm } from '../ui/use-job-form.ts';
import { type ReadOptions, ReadOptionsFields } from './read-options.tsx';

const DATA_FILES = {
  label: 'Data file',
  kinds: 'CSV, Excel, Parquet, JSON or LIBSVM, plain or compressed',
  multiple: true,
};

interface UploadProps {
  /** The dataset that the files add to. Without it, they make a new one. */
  readonly into?: Dataset;
  readonly onClose: () => void;
}

export function UploadDialog(props: UploadProps & { files?: readonly File[] }): ReactNode {
  const { into, onClose } = props;
  const [files, setFiles] = useState(props.files);
  return (
    <Dialog title={into ? `Add data to ${into.name}` : 'Upload a dataset'} onClose={onClose}>
      {files ? (
        <UploadForm {...props} files={files} />
      ) : (
        <DropZone {...DATA_FILES} onFiles={setFiles} />
      )}
    </Dialog>
  );
}

/** A drop zone in a page. */
export function Uploader(): ReactNode {
  const [files, setFiles] = useState<File[]>();
  return (
    <>
      <DropZone {...DATA_FILES} onFiles={setFiles} />
      {files && <UploadDialog files={files} onClose={() => setFiles(undefined)} />}
    </>
  );
}

function UploadForm({ files, into, onClose }: UploadProps & { files: readonly File[] }): ReactNode {
  const [name, setName] = useState(into?.name ?? nameFromFile(files[0].name));
  const [options, setOptions] = useState<ReadOptions>(into?.source.options ?? {});
  const [append, setAppend] = useState(into !== undefined);
  const making = useJobForm((signal, onProgress) => {
    const chosen = { ...options, ...(append && { append }) };
    return api().upload({ name, files, options: chosen, onProgress, signal });
  }, onClose);
  return (
    <JobForm making={making} verb="Upload" placed={['name']}>
      <ChosenFiles files={files} />
      {into ? (
        <Checkbox checked={append} onChange={setAppend}>
          Keep the current rows, and add these after them
        </Checkbox>
      ) : (
        <NameField
          kind="datasets"
          value={name}
          onChange={setName}
          error={faultAt(making.error, 'name')}
        />
      )}
      <details>
        <summary>Reading options</summary>
        <ReadOptionsFields options={options} onChange={setOptions} />
      </details>
    </JobForm>
  );
}
