import type { ReactNode } from 'react';
import { nameIn } from '../data/types.ts';
import { useApi, useList } from '../data/use-api.ts';
import { Loaded } from '../ui/loaded.tsx';
import { NeedsData } from '../ui/needs-data.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { useParam } from '../ui/use-param.ts';
import { type Draft, type Reference, shapeFault } from './draft.ts';
import { Editor } from './editor.tsx';
import { FromProposal } from './from-proposal.tsx';

export function TrainingPage(): ReactNode {
  const [from] = useParam('from');
  const datasetList = useList('GET /v1/datasets', {});
  return (
    <Page
      title={from ? `A new version of ${nameIn(from)}` : 'Train a model'}
      description={
        from
          ? `Change the training of ${from}, and run it.`
          : 'Choose what to predict, then train the proposed pipeline or make it your own.'
      }
    >
      <Loaded query={useList('GET /v1/stages', {})}>
        {(references) => (
          <Loaded query={datasetList}>
            {(datasets) => {
              if (datasets.length === 0)
                return <NeedsData purpose="A model learns from a dataset." />;
              if (from) return <FromModel reference={from} references={references} />;
              return <FromProposal datasets={datasets} references={references} />;
            }}
          </Loaded>
        )}
      </Loaded>
    </Page>
  );
}

function FromModel(props: { reference: string; references: readonly Reference[] }): ReactNode {
  return (
    <Loaded query={useApi('GET /v1/models/{ref}', { path: { ref: props.reference } })}>
      {({ training }: { training: unknown }) =>
        shapeFault(training) ? (
          <Notice>{props.reference} was not trained here, so it has no training to change.</Notice>
        ) : (
          <Editor
            initial={{ ...(training as Draft), promote: 'if-better' }}
            references={props.references}
          />
        )
      }
    </Loaded>
  );
}
