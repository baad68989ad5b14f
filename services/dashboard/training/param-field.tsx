import type { ReactNode } from 'react';
import { CodeField, SelectField } from '../ui/fields.tsx';
import { ColumnsField } from './columns-field.tsx';
import type { Param } from './draft.ts';
import { ValueField } from './value-field.tsx';
import { readValue, writeValue } from './value-text.ts';

interface ParamFieldProps {
  readonly param: Param;
  /** Those that it could read. */
  readonly columns: readonly string[];
  readonly error?: string;
  readonly value: unknown;
  /** Undefined stands for the default. */
  readonly onChange: (value: unknown) => void;
}

/** The control that suits a param. */
export function ParamField({ param, columns, error, value, onChange }: ParamFieldProps): ReactNode {
  const { name, type, help, column } = param;
  const field = { label: name, help, error };
  const fallback = writeValue(param.default);
  if (column === 'input' && type === 'string[]') {
    const chosen = Array.isArray(value) ? value.map(String) : [];
    return (
      <div className="whole">
        <ColumnsField {...field} available={columns} chosen={chosen} onChange={onChange} />
      </div>
    );
  }
  if (name === 'statement') {
    return (
      <div className="whole">
        <CodeField
          {...field}
          rows={5}
          value={String(value ?? '')}
          onChange={(text) => onChange(text || undefined)}
        />
      </div>
    );
  }
  const choices = column === 'input' ? columns : choicesOf(param);
  if (choices) {
    return (
      <SelectField
        {...field}
        options={[['', fallback ? `Default (${fallback})` : 'Not set'], ...choices]}
        value={writeValue(value)}
        onChange={(text) => onChange(readValue(text, type))}
      />
    );
  }
  return (
    <div className={type.endsWith('[]') ? 'whole' : undefined}>
      <ValueField {...field} type={type} placeholder={fallback} value={value} onChange={onChange} />
    </div>
  );
}

export function choicesOf({ type, choices }: Param): readonly string[] | undefined {
  return type === 'boolean' ? ['true', 'false'] : choices;
}
