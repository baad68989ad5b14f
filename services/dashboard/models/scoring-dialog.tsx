import { type ReactNode, useState } from 'react';
import type { Schema } from '../../../client/index.ts';
import { api } from '../data/connection.ts';
import { type Model, nameIn, referenceTo } from '../data/types.ts';
import { useList } from '../data/use-api.ts';
import { derivedName } from '../text/names.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox, SelectField, TextField } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { JobForm } from '../ui/job-form.tsx';
import { NameField } from '../ui/name-field.tsx';
import { useJobForm } from '../ui/use-job-form.ts';
import { recommenderOf } from './plots/findings.ts';

const GOALS = [
  ['users', 'A top list for each user'],
  ['items', 'A top list for each item'],
  ['rows', "A score for each of a dataset's rows"],
] as const;

export function ScoringDialog(props: { model: Model; onClose: () => void }): ReactNode {
  const { model, onClose } = props;
  const recommends = recommenderOf(model) !== undefined;
  const names = useList('GET /v1/datasets', {}).data?.map(({ name }) => name) ?? [];
  const [goal, setGoal] = useState<(typeof GOALS)[number][0]>(recommends ? 'users' : 'rows');
  const [chosen, setChosen] = useState<string>();
  const dataset = chosen ?? names.find((name) => name === nameIn(model.dataset ?? '')) ?? names[0];
  const [skips, setSkips] = useState(false);
  const [length, setLength] = useState('10');
  const [excludeRated, setExcludeRated] = useState(false);
  const [output, setOutput] = useState(derivedName(model.name, 'scores'));
  const wanted: Partial<Schema<'ScoringRequestInput'>> =
    goal === 'rows'
      ? { dataset, onError: skips ? 'skip' : 'fail' }
      : { recommend: { for: goal, count: Number(length), excludeRated } };
  const making = useJobForm((signal) => {
    const body = { ...wanted, model: referenceTo(model), output };
    return api().call('POST /v1/scorings', { body, signal });
  }, onClose);
  return (
    <Dialog
      title={`Score with ${referenceTo(model)}`}
      description="The answers are saved as a dataset, to download, query or publish as a lookup."
      onClose={onClose}
    >
      <JobForm making={making} verb="Score" placed={['output']}>
        {recommends && <SelectField label="Make" options={GOALS} value={goal} onChange={setGoal} />}
        {goal === 'rows' ? (
          <>
            <SelectField
              label="Rows to score"
              help={dataset ? undefined : 'There is no dataset yet. Upload one first.'}
              options={names}
              value={dataset ?? ''}
              onChange={setChosen}
            />
            <Checkbox checked={skips} onChange={setSkips}>
              Skip rows that cannot be scored
            </Checkbox>
          </>
        ) : (
          <>
            <TextField label="How many" type="number" value={length} onChange={setLength} />
            <Checkbox checked={excludeRated} onChange={setExcludeRated}>
              Leave out pairs that are already rated
            </Checkbox>
          </>
        )}
        <NameField
          kind="datasets"
          error={faultAt(making.error, 'output')}
          value={output}
          onChange={setOutput}
        />
      </JobForm>
    </Dialog>
  );
}
