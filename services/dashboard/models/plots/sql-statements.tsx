import type { ReactNode } from 'react';
import type { Model } from '../../data/types.ts';
import { Card } from '../../ui/card.tsx';

/** Each SQLTransformer's statement, laid out as it was written. */
export function SqlStatements({ model }: { model: Model }): ReactNode {
  return model.stages
    .filter(({ type }) => type === 'SQLTransformer')
    .map(({ id, params }) => (
      <Card key={id} title={`Statement of ${id}`}>
        <pre>{String(params.statement)}</pre>
      </Card>
    ));
}
