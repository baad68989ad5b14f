import { type ReactNode, useState } from 'react';
import type { FittedStage, Model, Row } from '../data/types.ts';
import { useList } from '../data/use-api.ts';
import { abridged } from '../text/format.ts';
import { Card } from '../ui/card.tsx';
import { type Fact, Facts } from '../ui/facts.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PipelineDiagram } from './pipeline-diagram.tsx';
import { SqlStatements } from './plots/sql-statements.tsx';

export function PipelineView({ model }: { model: Model }): ReactNode {
  const [chosenId, setChosenId] = useState<string>();
  const { stages } = model;
  const chosen = stages.find(({ id }) => id === chosenId) ?? stages[stages.length - 1];
  return (
    <>
      <Card
        title="Pipeline"
        description="How the columns flow. Choose a stage to see its params and what it learnt."
      >
        <Loaded query={useList('GET /v1/stages', {})}>
          {(references) => (
            <PipelineDiagram
              model={model}
              references={references}
              chosenId={chosen.id}
              onChoose={setChosenId}
            />
          )}
        </Loaded>
      </Card>
      <StageDetails stage={chosen} />
      <SqlStatements model={model} />
    </>
  );
}

function StageDetails({ stage: { id, params, fitted } }: { stage: FittedStage }): ReactNode {
  return (
    <div className="halves top">
      <Card title={`Params of ${id}`}>
        <Values values={params} />
      </Card>
      <Card title="What it learnt">
        {Object.keys(fitted).length > 0 ? (
          <Values values={fitted} />
        ) : (
          <p className="muted">Nothing: its params say all that it does.</p>
        )}
      </Card>
    </div>
  );
}

function Values({ values }: { values: Row }): ReactNode {
  const facts = Object.entries(values).map(
    ([name, value]): Fact => [name, <code key={name}>{abridged(value)}</code>],
  );
  return <Facts layout="list" facts={facts} />;
}
