import { useMutation } from '@tanstack/react-query';
import { Play, Save } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../data/connection.ts';
import { count } from '../text/format.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { CodeField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { ErrorNotice, Warnings } from '../ui/notice.tsx';
import { RowTable } from '../ui/row-table.tsx';
import { useSaved } from '../ui/use-saved.ts';
import { SaveQueryDialog } from './save-query-dialog.tsx';

export function selectAllFrom(reference: string): string {
  return `SELECT *\nFROM "${reference.replaceAll('"', '""')}"`;
}

export function SqlBox({ initial }: { initial: string }): ReactNode {
  const [sql, setSql] = useSaved(`sql ${location.pathname}`, initial);
  const [isSaving, setSaving] = useState(false);
  const preview = useMutation({
    mutationFn: () => api().call('POST /v1/queries', { body: { sql } }),
  });
  const { data } = preview;
  return (
    <>
      <Card>
        <Form onSubmit={preview.mutate}>
          <CodeField
            label="Query"
            rows={6}
            required
            help="One SELECT, in DuckDB's dialect. Each dataset is a table. Ctrl+Enter runs it."
            value={sql}
            onChange={setSql}
            onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) => {
              if (key === 'Enter' && (ctrlKey || metaKey)) currentTarget.form?.requestSubmit();
            }}
          />
          <ErrorNotice error={preview.error} />
          <div className="row">
            <Button type="submit" variant="primary" icon={Play} busy={preview.isPending}>
              Preview
            </Button>
            <Button icon={Save} onClick={() => setSaving(true)}>
              Save as dataset
            </Button>
          </div>
        </Form>
      </Card>
      {data && <Warnings warnings={data.warnings} />}
      {data && (
        <Card flush title={(data.truncated ? 'The first ' : '') + count(data.items.length, 'row')}>
          <RowTable columns={data.columns} rows={data.items} />
        </Card>
      )}
      {isSaving && <SaveQueryDialog sql={sql} onClose={() => setSaving(false)} />}
    </>
  );
}
