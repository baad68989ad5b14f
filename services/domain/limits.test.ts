import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { frameFromRows } from '../../engine/frame/rows.ts';
import { limitEngine, UTMOST } from '../../engine/limits.ts';
import { fitPipeline } from '../../engine/pipeline/fit.ts';
import { parseSteps } from '../../engine/pipeline/spec.ts';
import { LIMITS, limitsFrom } from '../platform/limits.ts';
import { bracketDepth } from './datasets/sql/nesting.ts';
import { setLimits } from './limits.ts';
import { parseExact } from './serving/bodies/exact-json.ts';
import { JsonReader } from './serving/bodies/json-reader.ts';

afterEach(() => {
  setLimits(limitsFrom());
  limitEngine(UTMOST);
});

const nested = (depth, opening, inner, closing) =>
  opening.repeat(depth) + inner + closing.repeat(depth);

function readInSteps(text) {
  const steps = new JsonReader(Buffer.from(text)).whole();
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

const table = frameFromRows(
  [
    { name: 'x', type: 'double' },
    { name: 'a', type: 'string' },
    { name: 'b', type: 'string' },
  ],
  Array.from({ length: 12 }, (_, i) => ({ x: 2, a: `a${i % 3}`, b: `b${i % 4}` })),
);
const fit = (...stages) => fitPipeline(parseSteps(stages), table);

test('no setting can allow a pipeline that the engine would not open again', () => {
  for (const [name, { most }] of Object.entries(UTMOST)) expect(LIMITS[name].range[1]).toBe(most);
});

test('the stack bears the deepest nesting that a setting allows', () => {
  const json = nested(LIMITS.jsonDepth.range[1], '[', `"${'x'.repeat(20_000)}",NaN`, ']');
  setLimits(limitsFrom({ PIPEFIT_MAX_JSON_DEPTH: LIMITS.jsonDepth.range[1] }));
  for (const read of [parseExact, readInSteps]) expect(read(json).flat(Infinity)).toHaveLength(2);

  const formula = `~ ${nested(LIMITS.formulaDepth.range[1], '(x + ', 'x', ')')}`;
  expect(fit({ type: 'RFormula', formula }).model.fields.get('features')?.size).toBe(1);

  for (const [opening, closing] of [
    ['(', ')'],
    ['abs(', ')'],
    ['CAST(', ' AS DOUBLE)'],
    ['CASE WHEN x > 0 THEN ', ' END'],
  ]) {
    const statement = `SELECT ${nested(LIMITS.sqlDepth.range[1], opening, 'x', closing)} AS y FROM __THIS__`;
    expect(fit({ type: 'SQLTransformer', statement }).scored().numbers('y').values[0]).toBe(2);
  }
});

test('JSON is refused exactly when it is too deep, whatever its texts hold and however it is read', () => {
  setLimits(limitsFrom({ PIPEFIT_MAX_JSON_DEPTH: 8 }));
  const text = fc.string({ unit: fc.constantFrom(...'[]{}"\\a'), maxLength: 30 });
  // Long padding makes the reader take a level apart itself.
  const level = fc.record({ isArray: fc.boolean(), text, padding: fc.constantFrom(0, 0, 20_000) });
  fc.assert(
    fc.property(fc.array(level, { maxLength: 12, size: 'max' }), (levels) => {
      const value = levels.reduce((inner: unknown, { isArray, text, padding }) => {
        const beside = text + ' '.repeat(padding);
        return isArray ? [beside, inner] : { beside, [text]: inner };
      }, 1);
      for (const read of [parseExact, readInSteps]) {
        const reading = () => read(JSON.stringify(value));
        if (levels.length <= 8) expect(reading()).toEqual(value);
        else expect(reading).toThrow('8 levels (PIPEFIT_MAX_JSON_DEPTH)');
      }
    }),
  );
});

test.each([
  ['SELECT f(a), [g((b))], {x: 1}', 3],
  [`SELECT '((', 'it''s (', "(("`, 0],
  [String.raw`SELECT e'\'((', date'\', (1)`, 1],
  ['SELECT $$(($$, $a$ $$ (( $a$, a$b$c, (1)', 1],
  ["SELECT 1 -- it's ((\n, (/* (( ' */ (2))", 2],
])('the brackets of %s nest %i deep', (sql, depth) => {
  expect(bracketDepth(sql)).toBe(depth);
});

// `a` has three categories and `b` four. A main effect drops one, and a product drops none.
test.each([
  ['~ x + a + b', 1 + 2 + 3],
  ['~ a + b - 1', 3 + 3],
  ['~ a * b', 2 + 3 + 12],
  ['~ x:a:b + x', 12 + 1],
])('the limit counts %s as the %i positions that it makes', (formula, width) => {
  const under = (limit) => {
    limitEngine(limitsFrom({ PIPEFIT_MAX_VECTOR_WIDTH: limit }));
    return fit({ type: 'RFormula', formula }).model.fields.get('features')?.size;
  };
  expect(under(width)).toBe(width);
  expect(() => under(width - 1)).toThrow('PIPEFIT_MAX_VECTOR_WIDTH');
});
