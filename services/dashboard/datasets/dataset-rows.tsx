import { keepPreviousData, useMutation } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight, Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { saveFile } from '../data/save-file.ts';
import { type Dataset, referenceTo } from '../data/types.ts';
import { useApi } from '../data/use-api.ts';
import { figure } from '../text/format.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { RowTable } from '../ui/row-table.tsx';

const PAGE = 50;
const DOWNLOADS = [
  ['csv', 'CSV'],
  ['jsonl', 'JSON Lines'],
  ['parquet', 'Parquet'],
] as const;

export function DatasetRows({ dataset }: { dataset: Dataset }): ReactNode {
  const path = { ref: referenceTo(dataset) };
  const [cursors, setCursors] = useState<string[]>([]);
  const page = useApi(
    'GET /v1/datasets/{ref}/rows',
    { path, query: { limit: PAGE, cursor: cursors.at(-1) } },
    { placeholderData: keepPreviousData },
  );
  const download = useMutation({
    mutationFn: (format: (typeof DOWNLOADS)[number][0]) =>
      saveFile(api().fetch('GET /v1/datasets/{ref}/download', { path, query: { format } })),
  });
  const offset = cursors.length * PAGE;
  const next = page.isPlaceholderData ? undefined : page.data?.next;
  const last = Math.min(offset + PAGE, dataset.rowCount);
  return (
    <>
      <ErrorNotice error={download.error} />
      <Card flush>
        <Loaded query={page}>
          {({ items }) => <RowTable columns={dataset.columns} rows={items} offset={offset} />}
        </Loaded>
        <div className="card-footer row apart">
          <div className="row">
            {DOWNLOADS.map(([format, label]) => (
              <Button
                key={format}
                small
                icon={Download}
                busy={download.isPending && download.variables === format}
                onClick={() => download.mutate(format)}
              >
                {label}
              </Button>
            ))}
          </div>
          <div className="row muted">
            {figure(Math.min(offset + 1, last))}–{figure(last)} of {figure(dataset.rowCount)}
            <IconButton
              icon={ChevronLeft}
              label="Previous rows"
              disabled={offset === 0}
              onClick={() => setCursors(cursors.slice(0, -1))}
            />
            <IconButton
              icon={ChevronRight}
              label="Next rows"
              disabled={!next}
              onClick={() => next && setCursors([...cursors, next])}
            />
          </div>
        </div>
      </Card>
    </>
  );
}
