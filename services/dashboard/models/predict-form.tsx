import { useMutation } from '@tanstack/react-query';
import { Zap } from 'lucide-react';
import { Fragment, type ReactNode, useId, useState } from 'react';
import { api } from '../data/connection.ts';
import { type Model, type Row, referenceTo } from '../data/types.ts';
import { useApi } from '../data/use-api.ts';
import { exact } from '../text/format.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { CurlButton } from '../ui/curl-button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, faultAt, unlessAt } from '../ui/form.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { servingPath } from './aliases.tsx';
import { inputValue } from './input-value.ts';
import { Prediction } from './prediction.tsx';
import { useExampleRow } from './use-example-row.ts';

export function PredictForm({ model }: { model: Model }): ReactNode {
  const { inputs, dataset } = model;
  const profile = useApi(
    'GET /v1/datasets/{ref}',
    { path: { ref: dataset ?? '' } },
    { enabled: dataset !== null },
  ).data;
  const example = useExampleRow(model);
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const textOf = (name: string): string => typed.get(name) ?? exact(example?.[name] ?? '');
  const row = Object.fromEntries(
    inputs.map(({ name, type }) => [name, inputValue(textOf(name), type)]),
  );
  const prediction = useMutation({
    mutationFn: () =>
      api().call('POST /v1/models/{ref}/predict', { path: { ref: referenceTo(model) }, body: row }),
  });
  const listId = useId();
  return (
    <div className="with-aside">
      <Card
        title="Score one row"
        description={`${example ? 'It starts as the first row of the training data. ' : ''}An empty field is a missing value.`}
      >
        <Form onSubmit={prediction.mutate}>
          <div className="fields">
            {inputs.map(({ name, type, size }, at) => (
              <Fragment key={name}>
                <TextField
                  label={name}
                  placeholder={size ? `[${size} numbers]` : type}
                  list={`${listId}-${at}`}
                  error={faultAt(prediction.error, name)}
                  value={textOf(name)}
                  onChange={(text) => setTyped(new Map(typed).set(name, text))}
                />
                <datalist id={`${listId}-${at}`}>
                  {profile?.columns
                    .find((column) => column.name === name)
                    ?.topValues?.map(({ value }) => (
                      <option key={String(value)} value={String(value)} />
                    ))}
                </datalist>
              </Fragment>
            ))}
          </div>
          <ErrorNotice error={unlessAt(prediction.error, ...inputs.map(({ name }) => name))} />
          <div className="row">
            <Button type="submit" variant="primary" icon={Zap} busy={prediction.isPending}>
              Predict
            </Button>
            <CurlButton path={`${servingPath(model)}/predict`} body={row} />
          </div>
        </Form>
      </Card>
      <Prediction reply={prediction.data as Row | undefined} />
    </div>
  );
}
