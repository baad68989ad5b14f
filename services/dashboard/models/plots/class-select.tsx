import type { ReactNode } from 'react';
import { Select } from '../../ui/fields.tsx';

interface ClassSelectProps {
  readonly count: number;
  readonly names?: readonly string[];
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** A choice among a classifier's classes, by their numbers. */
export function ClassSelect({ count, names, value, onChange }: ClassSelectProps): ReactNode {
  if (count < 2) return null;
  return (
    <Select
      aria-label="Class"
      options={Array.from(
        { length: count },
        (_, k) => [`${k}`, names?.[k] ?? `Class ${k}`] as const,
      )}
      value={`${value}`}
      onChange={(text) => onChange(Number(text))}
    />
  );
}
