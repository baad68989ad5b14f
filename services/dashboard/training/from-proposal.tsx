import { Target } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import type { Schema } from '../../../client/index.ts';
import { type Dataset, nameIn } from '../data/types.ts';
import { useApi } from '../data/use-api.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Empty } from '../ui/empty.tsx';
import { SelectField } from '../ui/fields.tsx';
import { Skeleton } from '../ui/loaded.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { useParam } from '../ui/use-param.ts';
import { useSaved } from '../ui/use-saved.ts';
import { ColumnChoices } from './column-choices.tsx';
import type { Draft, Reference } from './draft.ts';
import { Editor } from './editor.tsx';

type Proposal = Schema<'Proposal'>;
type Wishes = Pick<Schema<'ProposalRequestInput'>, 'estimator' | 'exclude'>;

interface FromProposalProps {
  readonly datasets: readonly Dataset[];
  readonly references: readonly Reference[];
}

/** Asks what to predict, and puts the service's proposal in the editor. */
export function FromProposal({ datasets, references }: FromProposalProps): ReactNode {
  const [dataset = datasets[0].name] = useParam('dataset');
  const [labelCol = ''] = useParam('label');
  const [start, setStart] = useParam('start');
  const [allWishes, saveWishes] = useSaved<Record<string, Wishes>>('wishes', {});
  const goal = JSON.stringify([nameIn(dataset), labelCol]);
  const wishes = allWishes[goal] ?? {};
  const wish = (more: Wishes): void => saveWishes({ ...allWishes, [goal]: { ...wishes, ...more } });

  const profile = useApi('GET /v1/datasets/{ref}', { path: { ref: dataset } });
  const names = profile.data?.columns.map(({ name }) => name) ?? [];
  const exclude = wishes.exclude?.filter((name) => names.includes(name)) ?? [];
  const asked = useApi(
    'POST /v1/proposals',
    { body: { dataset, labelCol, estimator: wishes.estimator, exclude } },
    { enabled: labelCol !== '' && profile.isSuccess },
  );
  // The last proposal stays through a refusal, so that the choice which caused it can be undone.
  const [last, setLast] = useState<{ goal: string; proposal: Proposal }>();
  if (asked.data && asked.data !== last?.proposal) setLast({ goal, proposal: asked.data });
  const proposal = asked.data ?? (last?.goal === goal ? last.proposal : undefined);
  const choose = (query: Record<string, string>): void =>
    navigate(`/train?${new URLSearchParams(query)}`, { replace: true });

  return (
    <>
      <Card>
        <div className="goal">
          <SelectField
            label="Dataset"
            options={datasets.map(({ name }) => name)}
            value={dataset}
            onChange={(name) => choose({ dataset: name })}
          />
          <SelectField
            label="Column to predict"
            options={[['', 'Choose a column'], ...names]}
            value={labelCol}
            onChange={(label) => choose({ dataset, label })}
          />
          {proposal && (
            <SelectField
              label="Algorithm"
              options={proposal.estimators}
              value={wishes.estimator ?? proposal.estimator}
              onChange={(estimator) => wish({ estimator })}
            />
          )}
        </div>
        {proposal && (
          <ColumnChoices
            columns={proposal.columns}
            excluded={exclude}
            onChange={(names) => wish({ exclude: names })}
          />
        )}
        <ErrorNotice error={profile.error ?? asked.error} />
      </Card>
      {labelCol === '' &&
        (start === 'empty' ? (
          <Editor
            initial={{ model: nameIn(dataset), dataset, pipeline: { stages: [] } }}
            references={references}
          />
        ) : (
          <Empty
            icon={Target}
            title="What should the model predict?"
            action={<Button onClick={() => setStart('empty')}>Start with no stages</Button>}
          >
            Choose a column, and pipefit proposes a pipeline from the profile of the data. For
            clusters, topics, anomalies or recommendations, pick the stages yourself.
          </Empty>
        ))}
      {!proposal && asked.isLoading && <Skeleton />}
      {proposal && !asked.error && (
        <Editor initial={proposal.training as Draft} references={references} />
      )}
    </>
  );
}
