import { useMutation } from '@tanstack/react-query';
import { ListOrdered } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Bars } from '../../charts/bars.tsx';
import { api } from '../../data/connection.ts';
import { type FittedStage, type Model, referenceTo } from '../../data/types.ts';
import { count, exact, figure } from '../../text/format.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { CurlButton } from '../../ui/curl-button.tsx';
import { Checkbox, Segments, TextField } from '../../ui/fields.tsx';
import { Form, faultAt, unlessAt } from '../../ui/form.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { servingPath } from '../aliases.tsx';
import { useExampleRow } from '../use-example-row.ts';
import { recommenderOf } from './findings.ts';

type Asker = 'user' | 'item';

const ASKERS = [
  ['user', 'For a user'],
  ['item', 'For an item'],
] as const;

/** Asks a recommender for one list. Nothing for any other model. */
export function TopList({ model }: { model: Model }): ReactNode {
  const stage = recommenderOf(model);
  return stage && <TopListCard key={model.version} model={model} stage={stage} />;
}

function TopListCard({ model, stage }: { model: Model; stage: FittedStage }): ReactNode {
  const [asker, setAsker] = useState<Asker>('user');
  const [typed, setTyped] = useState<Partial<Record<Asker, string>>>({});
  const [length, setLength] = useState('10');
  const [excludeRated, setExcludeRated] = useState(false);
  const example = useExampleRow(model);
  const column = sourceOf(model, String(stage.params[`${asker}Col`]));
  const id = typed[asker] ?? exact(example?.[column] ?? '');
  const body = { [asker]: id, count: Number(length), excludeRated };
  const list = useMutation({
    mutationFn: () =>
      api().call('POST /v1/models/{ref}/recommend', { path: { ref: referenceTo(model) }, body }),
  });
  const { numUsers, numItems, rank } = stage.fitted;
  const bars = list.data?.items.map(({ id, score }, place) => ({
    label: `${place + 1}. ${id}`,
    value: score,
    text: figure(score),
  }));
  return (
    <Card
      title="Top list"
      description={`${count(Number(numUsers), 'user')} and ${count(Number(numItems), 'item')}, at rank ${rank}`}
      actions={
        <Segments
          label="Whose list"
          options={ASKERS}
          value={asker}
          onChange={(next) => {
            setAsker(next);
            list.reset();
          }}
        />
      }
    >
      <Form onSubmit={list.mutate}>
        <div className="fields">
          <TextField
            label={column}
            error={faultAt(list.error, asker)}
            value={id}
            onChange={(text) => setTyped({ ...typed, [asker]: text })}
          />
          <TextField
            label="How many"
            type="number"
            error={faultAt(list.error, 'count')}
            value={length}
            onChange={setLength}
          />
        </div>
        <Checkbox checked={excludeRated} onChange={setExcludeRated}>
          Leave out pairs that are already rated
        </Checkbox>
        <ErrorNotice error={unlessAt(list.error, asker, 'count')} />
        <div className="row">
          <Button type="submit" variant="primary" icon={ListOrdered} busy={list.isPending}>
            Recommend
          </Button>
          <CurlButton path={`${servingPath(model)}/recommend`} body={body} />
        </div>
      </Form>
      <div aria-live="polite">
        {bars && bars.length > 0 && <Bars label="Recommendations" bars={bars} />}
        {bars?.length === 0 && <p className="muted">Every pair is already rated.</p>}
      </div>
    </Card>
  );
}

/** The column that a StringIndexer made `name` from, or else `name`. */
function sourceOf({ stages }: Model, name: string): string {
  for (const { params } of stages.filter(({ type }) => type === 'StringIndexer')) {
    const at = [params.outputCols ?? params.outputCol].flat().indexOf(name);
    if (at >= 0) return String([params.inputCols ?? params.inputCol].flat()[at]);
  }
  return name;
}
