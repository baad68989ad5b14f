import { useMutation } from '@tanstack/react-query';
import { Play, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api } from '../data/connection.ts';
import { useApi } from '../data/use-api.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { CurlButton } from '../ui/curl-button.tsx';
import { Segments } from '../ui/fields.tsx';
import { unlessAt } from '../ui/form.tsx';
import { addressOf } from '../ui/links.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { useSaved } from '../ui/use-saved.ts';
import type { Draft, Reference } from './draft.ts';
import { JsonEditor } from './json-editor.tsx';
import { EvaluatorCard, TuningCard } from './measuring-cards.tsx';
import { SettingsFields } from './settings-fields.tsx';
import { StageList } from './stage-list.tsx';
import { asRequest, useDryRun } from './use-dry-run.ts';

const VIEWS = [
  ['form', 'Form'],
  ['json', 'JSON'],
] as const;

interface EditorProps {
  readonly initial: Draft;
  readonly references: readonly Reference[];
}

/** Edits are saved under what they started from, so going back to that brings them back. */
export function Editor(props: EditorProps): ReactNode {
  const start = JSON.stringify(props.initial);
  return <DraftEditor key={start} start={start} {...props} />;
}

function DraftEditor({ initial, references, start }: EditorProps & { start: string }): ReactNode {
  const [draft, onChange] = useSaved(`draft ${start}`, initial);
  const [view, setView] = useState<'form' | 'json'>('form');
  const [jsonFault, setJsonFault] = useState<string>();
  const dataset = useApi(
    'GET /v1/datasets/{ref}',
    { path: { ref: String(draft.dataset) } },
    { enabled: view === 'form' && draft.dataset !== undefined },
  );
  const columns = dataset.data?.columns.map(({ name }) => name) ?? [];
  const { isChecking, error } = useDryRun(draft);
  const train = useMutation({
    mutationFn: () => api().call('POST /v1/trainings', { body: asRequest(draft) }),
    onSuccess: (job) => 'id' in job && navigate(addressOf('jobs', job.id)),
  });
  const parts = { draft, onChange, references, columns, error };
  const isFaulty = jsonFault !== undefined || (error !== null && !isChecking);
  const undo = (): void => {
    setJsonFault(undefined);
    onChange(initial);
  };
  return (
    <div className="with-aside">
      <div className="stack">
        <Card
          title="Pipeline"
          description="The stages run in order. Open one to change its params."
          actions={
            <>
              {(jsonFault || JSON.stringify(draft) !== start) && (
                <Button small variant="quiet" icon={Undo2} onClick={undo}>
                  Undo edits
                </Button>
              )}
              <fieldset disabled={jsonFault !== undefined}>
                <Segments label="View" options={VIEWS} value={view} onChange={setView} />
              </fieldset>
            </>
          }
        >
          {view === 'form' ? (
            <StageList {...parts} />
          ) : (
            <JsonEditor
              draft={draft}
              onChange={onChange}
              fault={jsonFault}
              onFault={setJsonFault}
            />
          )}
        </Card>
        {view === 'form' && <TuningCard {...parts} />}
        {view === 'form' && <EvaluatorCard {...parts} />}
      </div>
      <div className="sticky">
        <Card
          title="Model"
          actions={
            <Badge dot tone={isFaulty ? 'bad' : isChecking ? 'neutral' : 'good'}>
              {isFaulty ? 'Needs a fix' : isChecking ? 'Checking' : 'Ready to train'}
            </Badge>
          }
        >
          <SettingsFields {...parts} />
          {draft.pipeline.stages.length === 0 ? (
            <Notice>Add the pipeline's first stage.</Notice>
          ) : (
            <ErrorNotice error={unlessAt(error, 'model', 'split', 'backend') ?? train.error} />
          )}
          <div className="button-pair">
            <Button
              variant="primary"
              icon={Play}
              disabled={isFaulty}
              busy={train.isPending}
              onClick={() => train.mutate()}
            >
              Train
            </Button>
            <CurlButton path="/v1/trainings?wait=600" body={draft} />
          </div>
        </Card>
      </div>
    </div>
  );
}
