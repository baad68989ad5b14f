import type { ReactNode } from 'react';
import { useList } from '../data/use-api.ts';
import { SelectField } from '../ui/fields.tsx';
import { faultAt } from '../ui/form.tsx';
import { innerParams, isSpec, type Param, type Spec } from './draft.ts';

interface NestedStageProps {
  readonly param: Param;
  readonly value: unknown;
  readonly onChange: (value: Spec | undefined) => void;
  readonly error: Error | null;
  /** Where the param is in the request. */
  readonly path: readonly (string | number)[];
  /** The form for the chosen stage's own params. */
  readonly children: (spec: Spec, params: readonly Param[]) => ReactNode;
}

/** A param whose value is itself a stage: its type, and then that type's params. */
export function NestedStage(props: NestedStageProps): ReactNode {
  const { param, value, onChange, error, path, children } = props;
  const references = useList('GET /v1/stages', {}).data ?? [];
  const spec = isSpec(value) ? value : undefined;
  const params = innerParams(param, spec, references);
  const isBesideField = params.some(({ name }) => faultAt(error, ...path, name));
  return (
    <div className="whole stack nested-stage">
      <SelectField
        label={param.name}
        help={param.help}
        error={isBesideField ? undefined : faultAt(error, ...path)}
        options={[['', 'Not set'], ...(param.choices ?? [])]}
        value={spec?.type ?? ''}
        onChange={(type) => onChange(type ? { type } : undefined)}
      />
      {spec && params.length > 0 && children(spec, params)}
    </div>
  );
}
