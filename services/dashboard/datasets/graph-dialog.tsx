import { type ReactNode, useState } from 'react';
import type { RequestOf } from '../../../client/index.ts';
import { api } from '../data/connection.ts';
import { type Dataset, referenceTo } from '../data/types.ts';
import { useList } from '../data/use-api.ts';
import { derivedName } from '../text/names.ts';
import type { Spec } from '../training/draft.ts';
import { ParamsForm } from '../training/params-form.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox, SelectField } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { NameField } from '../ui/name-field.tsx';
import { useJobForm } from '../ui/use-job-form.ts';
import { edgeEnds } from './edge-ends.ts';

type Request = RequestOf<'POST /v1/graph-analyses'>['body'];

function columnsOfType({ columns }: Dataset, ...types: string[]): string[] {
  return columns.filter(({ type }) => types.includes(type)).map(({ name }) => name);
}

/** The columns that could hold the ids at the ends of an edge. */
export function idColumns(dataset: Dataset): string[] {
  return columnsOfType(dataset, 'string', 'long');
}

export function GraphDialog(props: { dataset: Dataset; onClose: () => void }): ReactNode {
  const { dataset, onClose } = props;
  const ends = idColumns(dataset);
  const [from, to] = edgeEnds(ends);
  const [srcCol, setSrcCol] = useState(from);
  const [dstCol, setDstCol] = useState(to);
  const [algorithm, setAlgorithm] = useState<Spec>({ type: 'PageRank' });
  const [output, setOutput] = useState(derivedName(dataset.name, 'vertices'));
  const [skips, setSkips] = useState(false);
  const making = useJobForm((signal) => {
    const onError = skips ? 'skip' : 'fail';
    const body = { edges: referenceTo(dataset), srcCol, dstCol, algorithm, output, onError };
    return api().call('POST /v1/graph-analyses', { body: body as Request, signal });
  }, onClose);
  const references = useList('GET /v1/graph-algorithms', {}).data ?? [];
  const reference = references.find(({ type }) => type === algorithm.type);
  return (
    <Dialog
      title="Analyse as a graph"
      description="Each row is an edge. The result is a dataset with one row for each vertex."
      onClose={onClose}
    >
      <JobForm making={making} verb="Analyse" placed={['output']}>
        <div className="fields">
          <SelectField label="From" options={ends} value={srcCol} onChange={setSrcCol} />
          <SelectField label="To" options={ends} value={dstCol} onChange={setDstCol} />
        </div>
        <SelectField
          label="Algorithm"
          help={reference?.help.replaceAll('`', '')}
          options={references.map(({ type }) => type)}
          value={algorithm.type}
          onChange={(type) => setAlgorithm({ type })}
        />
        {reference && (
          <ParamsForm
            key={reference.type}
            spec={algorithm}
            params={reference.params}
            onChange={setAlgorithm}
            columns={columnsOfType(dataset, 'double', 'long')}
            error={making.error}
            path={['algorithm']}
          />
        )}
        <Checkbox checked={skips} onChange={setSkips}>
          Skip edges with a missing id or a bad weight
        </Checkbox>
        <NameField
          kind="datasets"
          value={output}
          onChange={setOutput}
          error={faultAt(making.error, 'output')}
        />
      </JobForm>
    </Dialog>
  );
}
