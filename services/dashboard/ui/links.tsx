import type { ReactNode } from 'react';
import { Link } from 'wouter';

export function addressOf(
  kind: 'datasets' | 'models' | 'lookups' | 'jobs',
  reference: string,
): string {
  return `/${kind}/${encodeURIComponent(reference).replace('%40', '@')}`;
}

export function DatasetLink({ to }: { to: string }): ReactNode {
  return <Link href={addressOf('datasets', to)}>{to}</Link>;
}

export function ModelLink({ to }: { to: string }): ReactNode {
  return <Link href={addressOf('models', to)}>{to}</Link>;
}
