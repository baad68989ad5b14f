import type { ReactNode } from 'react';
import { useList } from '../data/use-api.ts';
import { TextField } from './fields.tsx';

const NEW_VERSION = 'this becomes its newest version. The others are kept.';
const KINDS = {
  datasets: { label: 'Dataset name', ifTaken: NEW_VERSION },
  models: { label: 'Model name', ifTaken: NEW_VERSION },
  lookups: { label: 'Lookup name', ifTaken: 'these rows replace its own.' },
};

interface NameFieldProps {
  readonly kind: keyof typeof KINDS;
  readonly value: string;
  readonly onChange: (name: string) => void;
  readonly error?: string;
}

/** The name to save under, and what happens if it is taken. */
export function NameField({ kind, ...field }: NameFieldProps): ReactNode {
  const { label, ifTaken } = KINDS[kind];
  const known: readonly { name: string }[] = useList(`GET /v1/${kind}`, {}).data ?? [];
  const taken = known.find(({ name }) => name.toLowerCase() === field.value.toLowerCase());
  return (
    <TextField
      label={label}
      required
      help={
        taken
          ? `${taken.name} exists, so ${ifTaken}`
          : 'Letters, digits, dots, dashes and underscores.'
      }
      {...field}
    />
  );
}
