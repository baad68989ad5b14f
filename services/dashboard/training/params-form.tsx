import { type ReactNode, useState } from 'react';
import { count } from '../text/format.ts';
import { faultAt } from '../ui/form.tsx';
import type { Param, Spec } from './draft.ts';
import { NestedStage } from './nested-stage.tsx';
import { ParamField } from './param-field.tsx';

interface ParamsFormProps {
  readonly spec: Spec;
  readonly params: readonly Param[];
  readonly onChange: (spec: Spec) => void;
  readonly columns: readonly string[];
  readonly error: Error | null;
  /** Where the spec is in the request. */
  readonly path: readonly (string | number)[];
}

const LEADING = 2;

/** The params that are set or needed, with the rest folded away. */
export function ParamsForm(props: ParamsFormProps): ReactNode {
  const { spec, params, onChange, columns, error, path } = props;
  // Settled once, so that a field does not move while it is being typed in.
  const [main] = useState(() => {
    const given = params.filter(({ name, required }) => required || spec[name] !== undefined);
    return (given.length > 0 ? given : params.slice(0, LEADING)).map(({ name }) => name);
  });
  const [isUnfolded, setUnfolded] = useState(false);
  const others = params.filter(({ name }) => !main.includes(name));
  const hidesFault = others.some(({ name }) => faultAt(error, ...path, name));
  const nested = (param: Param): ReactNode => {
    const own = {
      error,
      path: [...path, param.name],
      onChange: (value?: Spec) => onChange({ ...spec, [param.name]: value }),
    };
    return (
      <NestedStage key={param.name} {...own} param={param} value={spec[param.name]}>
        {(inner, params) => (
          <ParamsForm key={inner.type} {...own} spec={inner} params={params} columns={columns} />
        )}
      </NestedStage>
    );
  };
  const fields = (shown: readonly Param[]): ReactNode => (
    <div className="fields">
      {shown.map((param) =>
        param.type === 'stage' ? (
          nested(param)
        ) : (
          <ParamField
            key={param.name}
            param={param}
            columns={columns}
            error={faultAt(error, ...path, param.name)}
            value={spec[param.name]}
            onChange={(value) => onChange({ ...spec, [param.name]: value })}
          />
        ),
      )}
    </div>
  );
  return (
    <>
      {fields(params.filter(({ name }) => main.includes(name)))}
      {others.length > 0 && (
        <details
          open={isUnfolded || hidesFault}
          onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}
        >
          <summary>{count(others.length, 'more param')}</summary>
          {fields(others)}
        </details>
      )}
    </>
  );
}
