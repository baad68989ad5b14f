import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { Select } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import {
  type DraftProps,
  type Grid,
  innerParams,
  isSpec,
  type Param,
  referenceOf,
  type Spec,
  stageIds,
} from './draft.ts';
import { choicesOf } from './param-field.tsx';
import { ValueField } from './value-field.tsx';
import { readValue } from './value-text.ts';

interface Tunable {
  readonly key: string;
  readonly param: Param;
  readonly value: unknown;
}

export function GridEditor(props: DraftProps & { onGrid: (grid: Grid) => void }): ReactNode {
  const { draft, references, error, onGrid } = props;
  const { stages } = draft.pipeline;
  const grid = draft.tuning?.grid ?? {};
  const ids = stageIds(stages);
  const tunableIn = (owner: string, spec: Spec, params: readonly Param[]): Tunable[] =>
    params
      .filter(({ column }) => !column)
      .flatMap((param) => {
        const [key, value] = [`${owner}.${param.name}`, spec[param.name]];
        const inner = isSpec(value)
          ? tunableIn(key, value, innerParams(param, value, references))
          : [];
        return [{ key, param, value }, ...inner];
      });
  const tunable = stages
    .map((spec, at) => tunableIn(ids[at], spec, referenceOf(references, spec)?.params ?? []))
    .toReversed()
    .flat();
  const add = (chosen: string): void => {
    const { param, value } = tunable.filter(({ key }) => key === chosen)[0];
    // Stages start from the one in hand, as others may need params of their own.
    const listed = param.type === 'stage' ? undefined : choicesOf(param);
    const choices = listed?.map((choice) => readValue(choice, param.type));
    onGrid({
      ...grid,
      [chosen]: choices ?? [value ?? param.default].filter((one) => one !== null),
    });
  };
  const remove = (gone: string): void =>
    onGrid(Object.fromEntries(Object.entries(grid).filter(([key]) => key !== gone)));
  const unused = tunable.map(({ key }) => key).filter((key) => !Object.hasOwn(grid, key));
  return (
    <>
      {Object.entries(grid).map(([name, values]) => {
        const param = tunable.find(({ key }) => key === name)?.param;
        return (
          <div key={name} className="grid-row">
            <ValueField
              label={name}
              type={`${param?.type}[]`}
              help={`Values to try, with commas between. ${param?.help ?? ''}`}
              error={faultAt(error, 'tuning', 'grid', name)}
              value={values}
              onChange={(next) => onGrid({ ...grid, [name]: next ?? [] })}
            />
            <IconButton icon={Trash2} label={`Stop tuning ${name}`} onClick={() => remove(name)} />
          </div>
        );
      })}
      <div className="row">
        <Select
          aria-label="Add a param to tune"
          value=""
          options={[['', 'Add a param to tune'], ...new Set(unused)]}
          onChange={add}
        />
      </div>
    </>
  );
}
