import { File as FileIcon, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { bytes } from '../text/format.ts';

interface DropZoneProps {
  readonly label: string;
  /** The kinds of file that it takes, in words. */
  readonly kinds: string;
  readonly multiple?: boolean;
  readonly onFiles: (files: File[]) => void;
}

/** The file input lies unseen over the whole zone, so it takes drops, clicks and keys itself. */
export function DropZone({ label, kinds, multiple, onFiles }: DropZoneProps): ReactNode {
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
        multiple={multiple}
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

export function ChosenFiles({ files }: { files: readonly File[] }): ReactNode {
  return (
    <div className="file">
      <FileIcon />
      <span className="clip">{files.map(({ name }) => name).join(', ')}</span>
      <span className="muted">{bytes(files.reduce((sum, { size }) => sum + size, 0))}</span>
    </div>
  );
}
