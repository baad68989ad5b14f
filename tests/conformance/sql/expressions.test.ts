import { describe, expect, test } from 'vitest';
import { columnReader } from '../../../engine/frame/column-reader.ts';
import { createSlot } from '../../../engine/frame/slot.ts';
import { cast } from '../../../engine/sql/cast.ts';
import { Compiler } from '../../../engine/sql/compiler.ts';
import { FUNCTIONS } from '../../../engine/sql/functions/catalogue.ts';
import { detailOf } from '../../../engine/sql/problem.ts';
import { Scope } from '../../../engine/sql/scope.ts';
import { parseSelect } from '../../../engine/sql/syntax/select.ts';
import { STRING, typeName } from '../../../engine/sql/types.ts';
import { digestOf, frameOf } from '../case.ts';
import { recorded } from './topic.ts';
import { TOPICS } from './topics.ts';

const FAILS = 'an error';

/** Libraries round these differently in the last place. All other results must be Spark's bits. */
const TRANSCENDENTAL = /^(exp|log|ln|pow|cbrt|hypot|a?(sin|cos|tan))/;
const LAST_PLACE = 2 ** -52;

/** Spark refuses a bigint in these. They must give what it gives for an int. */
const TAKING_BIGINT = new Set(['element_at(words, k)', 'date_add(d, k)', 'd + k']);

function attempt(work) {
  try {
    return work();
  } catch (error) {
    detailOf(error);
    return FAILS;
  }
}

function answerOf(text, table) {
  const frame = frameOf(table);
  const slots = new Map(table.fields.map((field) => [field.name, createSlot(field)]));
  const readers = Array.from(slots, ([name, slot]) => columnReader(frame.column(name), slot));
  const statement = `SELECT ${text} AS v FROM __THIS__`;
  return attempt(() => {
    const { items, table: name } = parseSelect(statement);
    const compiler = new Compiler(statement, new Scope(name, table.fields), (it) =>
      slots.get(it.name),
    );
    const { expression } = compiler.compile(items[0].node, 0);
    const { run } = cast(expression, STRING);
    const values = table.rows.map((_, row) => {
      for (const read of readers) read(row);
      return attempt(run);
    });
    return { type: typeName(expression.type), values };
  });
}

/** An expression that fails on every row counts as refused, whenever either side finds out. */
function settled(answer) {
  if (answer === FAILS || answer.error) return FAILS;
  const values = answer.values.map((value) => (value?.error ? FAILS : value));
  return values.includes(FAILS) && values.every((value) => value === FAILS || value === null)
    ? FAILS
    : { type: answer.type, values };
}

function agree(text, type, ours, theirs) {
  if (ours === theirs) return true;
  if ([ours, theirs].some((value) => value === null || value === FAILS)) return false;
  // Before Java 19, some numbers are written with a digit more than they need.
  if (type === 'float') return Object.is(Math.fround(ours), Math.fround(theirs));
  if (type === 'double' && Object.is(Number(ours), Number(theirs))) return true;
  if (type !== 'double' || !TRANSCENDENTAL.test(text) || !Number(theirs)) return false;
  return Math.abs(ours / theirs - 1) <= LAST_PLACE;
}

describe.each(TOPICS)('$name', (topic) => {
  const { digest, answers } = recorded(topic);

  test('has an answer from Spark for each expression (`npm run record:sql` asks)', () => {
    expect(digest).toBe(digestOf(topic.table));
    expect(Object.keys(answers).sort()).toEqual([...new Set(topic.expressions)].sort());
  });

  test("gives Spark's types, values and errors", () => {
    const faults = topic.expressions.flatMap((text) => {
      const asked = TAKING_BIGINT.has(text) ? text.replace('k', 'int(k)') : text;
      const [ours, theirs] = [answerOf(text, topic.table), answers[asked]].map(settled);
      if (ours === FAILS || theirs === FAILS || ours.type !== theirs.type) {
        return ours === theirs ? [] : `${text}: ${ours.type ?? ours}, not ${theirs.type ?? theirs}`;
      }
      return topic.table.rows.flatMap((row, i) => {
        const [got, wanted] = [ours.values[i], theirs.values[i]];
        if (agree(text, ours.type, got, wanted)) return [];
        return `${text} of (${Object.values(row).map(String)}): ${got}, not ${wanted}`;
      });
    });
    expect(faults).toEqual([]);
  });
});

test('each function is asked of Spark', () => {
  const asked = TOPICS.flatMap(({ expressions }) => expressions).join(' ');
  const missing = [...FUNCTIONS.keys()].filter((name) => !new RegExp(`\\b${name}\\(`).test(asked));
  expect(missing).toEqual([]);
});
