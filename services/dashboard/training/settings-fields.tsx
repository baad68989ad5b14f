import type { ReactNode } from 'react';
import { PromoteField } from '../models/promote-field.tsx';
import { percent } from '../text/format.ts';
import { type Option, SelectField, TextField } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import type { DraftProps } from './draft.ts';

const TEST_PERCENTS = [10, 20, 30, 40];
const BACKENDS: Option[] = [
  ['local', 'A pipefit worker'],
  ['spark', 'The Spark cluster'],
];

export function SettingsFields({ draft, onChange, error }: DraftProps): ReactNode {
  const { model = '', split, testDataset, promote = 'if-first', backend = 'local' } = draft;
  const [train, test] = split?.weights ?? [1, 0];
  const unsplit: Option = ['0%', testDataset ? `The dataset ${testDataset}` : 'None'];
  const holdOut = (text: string): void => {
    const share = Number.parseInt(text, 10);
    const weights = [(100 - share) / 100, share / 100];
    onChange({
      ...draft,
      testDataset: undefined,
      split: share ? { ...split, weights } : undefined,
    });
  };
  return (
    <>
      <TextField
        label="Model name"
        error={faultAt(error, 'model')}
        value={String(model)}
        onChange={(name) => onChange({ ...draft, model: name })}
      />
      <SelectField
        label="Rows held out for testing"
        error={faultAt(error, 'split')}
        options={[unsplit, ...TEST_PERCENTS.map((share) => `${share}%`)]}
        value={percent(test / (train + test))}
        onChange={holdOut}
      />
      <PromoteField
        value={String(promote)}
        onChange={(rule) => onChange({ ...draft, promote: rule })}
      />
      <SelectField
        label="Where it runs"
        error={faultAt(error, 'backend')}
        options={BACKENDS}
        value={String(backend)}
        onChange={(chosen) => onChange({ ...draft, backend: chosen })}
      />
    </>
  );
}
