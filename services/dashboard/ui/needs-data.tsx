import { Database } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from './button.tsx';
import { Card } from './card.tsx';
import { Empty } from './empty.tsx';

export function NeedsData({ purpose }: { purpose: string }): ReactNode {
  const upload = (
    <ButtonLink variant="primary" href="/datasets">
      Upload a dataset
    </ButtonLink>
  );
  return (
    <Card>
      <Empty icon={Database} title="Add some data first" action={upload}>
        {purpose}
      </Empty>
    </Card>
  );
}
