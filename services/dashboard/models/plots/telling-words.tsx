import { type ReactNode, useState } from 'react';
import { Bars } from '../../charts/bars.tsx';
import type { Model } from '../../data/types.ts';
import { figure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import { ClassSelect } from './class-select.tsx';
import { findingsOf } from './findings.ts';
import { wordWeights } from './word-weights.ts';

const WORDS_EACH_WAY = 6;

/** The words that speak most for a class and most against it, if the model has a vocabulary. */
export function TellingWords({ model }: { model: Model }): ReactNode {
  const { fitted = {}, summary = {} } = findingsOf(model) ?? {};
  const classes = summary.confusionMatrix?.labels ?? [];
  const [chosen, setChosen] = useState(classes.length === 2 ? 1 : 0);
  const ranked = wordWeights(model.stages, fitted, chosen);
  if (classes.length === 0 || ranked.length === 0) return null;
  const bars = [
    ...ranked.filter(({ value }) => value > 0).slice(0, WORDS_EACH_WAY),
    ...ranked.filter(({ value }) => value < 0).slice(-WORDS_EACH_WAY),
  ].map((word) => ({ ...word, text: figure(word.value) }));
  return (
    <Card
      title="Telling words"
      description="The common words that weigh most for this class, and most against it."
      actions={
        <ClassSelect count={classes.length} names={classes} value={chosen} onChange={setChosen} />
      }
    >
      <Bars label="Telling words" bars={bars} />
    </Card>
  );
}
