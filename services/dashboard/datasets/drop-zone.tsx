import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface DropZoneProps {
  readonly onFiles: (files: File[]) => void;
  readonly label?: string;
  readonly kinds?: string;
}

const DATA_KINDS = 'CSV, Excel, Parquet, JSON or LIBSVM, plain or compressed';

/** The file input lies unseen over the whole zone, so it takes drops, clicks and keys itself. */
export function DropZone({
  onFiles,
  label = 'Data file',
  kinds = DATA_KINDS,
}: DropZoneProps): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <div className={isOver ? 'drop-zone over' : 'drop-zone'}>
      <span className="emblem">
        <Upload />
      </span>
      <strong>Drop a file here, or click to choose one</strong>
      <small className="muted">{kinds}</small>
      <input
        type="file"
        multiple
        aria-label={label}
        title=""
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Or choosing the same file again would be no change.
          target.value = '';
          setOver(false);
          if (files.length > 0) onFiles(files);
        }}
      />
    </div>
  );
}
