import { type ReactNode, useState } from 'react';
import type { Model } from '../../data/types.ts';
import { figure, percent } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import type { Fact } from '../../ui/facts.tsx';
import { Segments } from '../../ui/fields.tsx';
import { Table } from '../../ui/table.tsx';
import type { Fitted } from './findings.ts';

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

export function ruleFacts({
  numAssociationRules,
  numFreqItemsets,
  numTrainingRecords,
}: Fitted): Fact[] {
  if (numAssociationRules === undefined) return [];
  return [
    ['Rules', figure(numAssociationRules)],
    ['Frequent itemsets', figure(numFreqItemsets)],
    ['Baskets', figure(numTrainingRecords)],
  ];
}

/** The association rules of a model that has them. */
export function TopRules({ model }: { model: Model }): ReactNode {
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>('confidence');
  const fitted = model.stages.findLast((stage) => stage.fitted.associationRules)?.fitted;
  if (!fitted) return null;
  const rules = fitted.associationRules as readonly Rule[];
  const total = Number(fitted.numAssociationRules);
  if (total === 0) {
    return (
      <Card title="Top rules" description="There are none. Lower minSupport or minConfidence." />
    );
  }
  const among =
    total > rules.length ? ` These are among the ${figure(rules.length)} most confident.` : '';
  return (
    <Card
      flush
      title="Top rules"
      description={`Lift is how many times likelier a rule makes its item.${among}`}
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
