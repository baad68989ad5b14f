import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitPipeline } from '../../engine/pipeline/fit.ts';
import { parseSteps } from '../../engine/pipeline/spec.ts';
import { Pattern } from '../../engine/text/pattern.ts';
import { casesFor, frameOf } from '../conformance/case.ts';
import { patternCases } from '../conformance/patterns.ts';
import { TOPICS } from '../conformance/sql/topics.ts';
import { textsLike } from './damage.ts';
import { exercise } from './exercise.ts';
import { attempt, fuzz, oneOf } from './fuzz.ts';

/* The texts to damage are those of the conformance suite. */

/** Texts like those of each group, as the `param` of a stage that is fitted on the group's table. */
function fuzzStage(type, param, groups, runs) {
  const frames = groups.map(({ table }) => frameOf({ ...table, rows: table.rows.slice(0, 24) }));
  const inputs = groups.map(({ texts }, i) => fc.tuple(fc.constant(i), textsLike(texts)));
  return fuzz(fc.oneof(...inputs), runs, ([group, text]) => {
    const { model } = fitPipeline(parseSteps([{ type, [param]: text }]), frames[group]);
    exercise(model, groups[group].table.rows);
  });
}

/** The texts of the cases that start with the stage, by their table. */
async function groupsOf(type, param) {
  const byTable = new Map();
  for (const { table, stages } of await casesFor(type)) {
    if (stages[0].type === type)
      byTable.set(table, [...(byTable.get(table) ?? []), stages[0][param]]);
  }
  return [...byTable].map(([table, texts]) => ({ table, texts }));
}

test('a formula', async () =>
  fuzzStage('RFormula', 'formula', await groupsOf('RFormula', 'formula'), 2000));

test('an SQL statement', async () =>
  fuzzStage('SQLTransformer', 'statement', await groupsOf('SQLTransformer', 'statement'), 2000));

test('an SQL expression', () => {
  const frames = TOPICS.map(({ table }) => frameOf({ ...table, rows: table.rows.slice(0, 1) }));
  const inputs = TOPICS.map(({ expressions }, i) =>
    fc.tuple(fc.constant(i), textsLike(expressions)),
  );
  return fuzz(fc.oneof(...inputs), 3000, ([topic, text]) => {
    const steps = parseSteps([
      { type: 'SQLTransformer', statement: `SELECT ${text} AS v FROM __THIS__` },
    ]);
    exercise(fitPipeline(steps, frames[topic]).model, TOPICS[topic].table.rows);
  });
});

test('a pattern, and its replacement', () => {
  const character = /./gsu;
  const sources = textsLike(
    patternCases.map(({ name }) => name),
    character,
  );
  const replacements = textsLike(
    patternCases.map(({ replacement }) => replacement),
    character,
  );
  const texts = fc.oneof(
    oneOf(patternCases.flatMap(({ texts }) => texts)),
    fc.string({ unit: 'binary' }),
  );
  return fuzz(fc.tuple(sources, texts, replacements), 4000, ([source, text, replacement]) => {
    const pattern = new Pattern(source);
    const found = pattern.findAll(text);
    expect(pattern.test(text)).toBe(found.length > 0);
    expect(pattern.replaceAll(text, '$0')).toBe(text);
    // The matches and the pieces between them share the text out.
    expect([...found, ...pattern.split(text, -1)].join('')).toHaveLength(text.length);
    if (pattern.matches(text)) expect(pattern.search(text)).toBe(0);
    attempt(() => pattern.replaceAll(text, replacement));
  });
});
