import { type ReactNode, useState } from 'react';
import type { Model } from '../../data/types.ts';
import { count, figure, percent } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import { Segments } from '../../ui/fields.tsx';
import { Table } from '../../ui/table.tsx';

interface Rule {
  readonly antecedent: readonly unknown[];
  readonly consequent: readonly unknown[];
  readonly confidence: number;
  readonly lift: number;
  readonly support: number;
}

const MOST_RULES = 20;
const ORDERS = [
  ['confidence', 'Confidence'],
  ['lift', 'Lift'],
  ['support', 'Support'],
] as const;

const listOf = (items: readonly unknown[]): string => items.map(String).join(', ');

/** The association rules of a model that has them. */
export function TopRules({ model }: { model: Model }): ReactNode {
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>('confidence');
  const fitted = model.stages.findLast((stage) => stage.fitted.associationRules)?.fitted;
  if (!fitted) return null;
  const rules = fitted.associationRules as readonly Rule[];
  const total = Number(fitted.numAssociationRules);
  const found = `${count(total, 'rule')} from ${count(Number(fitted.numTrainingRecords), 'basket')}.`;
  if (total === 0) {
    return <Card title="Top rules" description={`${found} Lower minSupport or minConfidence.`} />;
  }
  const among =
    total > rules.length ? ` These are among the ${figure(rules.length)} most confident.` : '';
  return (
    <Card
      flush
      title="Top rules"
      description={`${found}${among} Lift is how many times likelier a rule makes its item.`}
      actions={<Segments label="Order by" options={ORDERS} value={order} onChange={setOrder} />}
    >
      <Table
        label="Top rules"
        items={rules.toSorted((a, b) => b[order] - a[order]).slice(0, MOST_RULES)}
        columns={[
          { header: 'Baskets with', cell: ({ antecedent }) => listOf(antecedent) },
          { header: 'Also have', cell: ({ consequent }) => listOf(consequent) },
          { header: 'Confidence', numeric: true, cell: ({ confidence }) => percent(confidence) },
          { header: 'Lift', numeric: true, cell: ({ lift }) => figure(lift) },
          { header: 'Support', numeric: true, cell: ({ support }) => percent(support) },
        ]}
      />
    </Card>
  );
}
