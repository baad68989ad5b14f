import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RequestOf } from '../../../client/index.ts';
import { api } from '../data/connection.ts';
import { saveFile } from '../data/save-file.ts';
import { type Model, referenceTo } from '../data/types.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { ErrorNotice } from '../ui/notice.tsx';

type Format = NonNullable<NonNullable<RequestOf<'GET /v1/models/{ref}/export'>['query']>['format']>;

/** The type check fails unless these are exactly the API's formats. */
const FORMATS: Record<Format, { title: string; description: string }> = {
  pipefit: {
    title: 'pipefit model file',
    description: 'The whole pipeline in one file, for pipefit serve or for loadModel in Node.',
  },
  spark: {
    title: 'Spark pipeline',
    description: 'A zip of the folder that PipelineModel.load reads, in Spark 3.5 or 4.',
  },
  pmml: {
    title: 'PMML 4.4',
    description: 'The whole pipeline as one XML document, for any PMML evaluator.',
  },
};

export function Exports({ model }: { model: Model }): ReactNode {
  return (Object.keys(FORMATS) as Format[]).map((format) => (
    <Export key={format} reference={referenceTo(model)} format={format} />
  ));
}

function Export({ reference: ref, format }: { reference: string; format: Format }): ReactNode {
  const download = useMutation({
    mutationFn: () =>
      saveFile(api().fetch('GET /v1/models/{ref}/export', { path: { ref }, query: { format } })),
  });
  return (
    <Card
      {...FORMATS[format]}
      actions={
        <Button icon={Download} busy={download.isPending} onClick={() => download.mutate()}>
          Download
        </Button>
      }
    >
      {download.error && <ErrorNotice error={download.error} />}
    </Card>
  );
}
