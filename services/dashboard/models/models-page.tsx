import { Upload, Workflow } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useList } from '../data/use-api.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { ModelTable } from './model-table.tsx';

export function ModelsPage(): ReactNode {
  const [isImporting, setImporting] = useState(false);
  return (
    <Page
      title="Models"
      description="The live version of each model answers its predictions."
      actions={
        <>
          <Button icon={Upload} onClick={() => setImporting(true)}>
            Import a model
          </Button>
          <ButtonLink variant="primary" icon={Workflow} href="/train">
            Train a model
          </ButtonLink>
        </>
      }
    >
      <Card flush>
        <Loaded query={useList('GET /v1/models', {})}>
          {(models) => <ModelTable models={models} />}
        </Loaded>
      </Card>
      {isImporting && <ImportDialog onClose={() => setImporting(false)} />}
    </Page>
  );
}
