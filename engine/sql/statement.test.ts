import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frameFromRows, frameToRows } from '../frame/rows.ts';
import { fitPipeline } from '../pipeline/fit.ts';
import { planSteps } from '../pipeline/model.ts';
import { parseSteps } from '../pipeline/spec.ts';
import { InputError } from '../validation/errors.ts';
import { FUNCTIONS } from './functions/catalogue.ts';

const fields = [
  { name: 'x', type: 'double' },
  { name: 'n', type: 'long' },
  { name: 's', type: 'string' },
  { name: 'p', type: 'boolean' },
  { name: 'd', type: 'date' },
  { name: 't', type: 'timestamp' },
  { name: 'words', type: 'array<string>' },
  { name: 'v', type: 'vector', size: 2 },
];
const usual = {
  x: 1.5,
  n: 3,
  s: 'a,b',
  p: true,
  d: '2024-02-29',
  t: '2024-02-29T01:02:03Z',
  words: ['a', null],
  v: [1, 2],
};
const extreme = {
  x: 'NaN',
  n: '-9223372036854775808',
  s: '😀(',
  p: false,
  d: '9999-12-31',
  t: '0000-01-01',
  words: [],
  v: [0, 0],
};

const stepsOf = (statement) => parseSteps([{ type: 'SQLTransformer', statement }]);
const plan = (statement) => planSteps(stepsOf(statement), fields);
const select = (expression) => `SELECT ${expression} AS y FROM __THIS__`;

function run(statement, row = usual) {
  return frameToRows(fitPipeline(stepsOf(statement), frameFromRows(fields, [row])).scored())[0];
}

describe('a mistake', () => {
  test.each([
    [
      'SELECT x,\n  sqr(x) AS y FROM __THIS__',
      'Line 2, position 3: There is no function "sqr". Did you mean "sqrt"?',
    ],
    [select('1 + wrds'), 'position 12: There is no column "wrds". Did you mean "words"?'],
    [select('x +'), 'position 12: Expected an expression, but found "AS".'],
    [select("'open"), 'position 8: This quote is not closed.'],
    [select('x /* open'), 'position 10: This comment is not closed.'],
    [select('x # 1'), 'position 10: "#" has no meaning here.'],
    [select('pow(x)'), '"pow" takes 2 arguments, not 1.'],
    [
      select('x + p'),
      'position 10: "+" cannot be used so. It needs a number, and is given boolean.',
    ],
    [select('cast(x AS dubble)'), 'There is no type "dubble". Did you mean "double"?'],
    [select('d - d'), 'datediff'],
    [select('NULL'), 'CAST(NULL AS DOUBLE)'],
    [select('v = v'), 'A vector can only be selected'],
    [select('rand()'), 'different answers'],
    [select('current_date'), 'different answers'],
    [select("s RLIKE '(a)\\\\1'"), 'position 10'],
    [select("date_format(t, 'YYYY')"), 'has the letter Y'],
    ['SELECT x + 1 FROM __THIS__', 'position 8: This expression needs a name.'],
    ['SELECT *, x + 1 AS x FROM __THIS__', 'position 11: Two columns would be named "x".'],
    ['SELECT x AS y FROM __THIS__ WHERE y > 1', 'An alias is known only to the SELECT'],
    ['SELECT * FROM trips', 'Expected __THIS__'],
    ['DROP TABLE __THIS__', 'position 1: Expected SELECT'],
  ])('%s', (statement, message) => {
    expect(() => plan(statement)).toThrow(message);
  });

  test.each([
    ['SELECT * FROM __THIS__ a JOIN __THIS__ b ON a.n = b.n', 'A join'],
    ['SELECT * FROM __THIS__ LEFT JOIN other', 'A join'],
    ['SELECT * FROM __THIS__, other', 'A join'],
    ['SELECT count(*) FROM __THIS__', 'The aggregate COUNT'],
    ['SELECT n + 1 FROM __THIS__ GROUP BY n', 'GROUP BY'],
    ['SELECT abs(x) OVER () FROM __THIS__', 'A window'],
    ['SELECT rank() OVER (ORDER BY x) FROM __THIS__', 'The window function RANK'],
    ['SELECT * FROM (SELECT * FROM __THIS__)', 'A subquery'],
    ['SELECT * FROM __THIS__ WHERE n IN (SELECT 1)', 'A subquery'],
    ['SELECT DISTINCT n FROM __THIS__', 'DISTINCT'],
    ['SELECT * FROM __THIS__ WHERE p ORDER BY x', 'ORDER BY'],
    ['SELECT * FROM __THIS__ LIMIT 3', 'LIMIT'],
    ['WITH a AS (SELECT 1) SELECT * FROM a', 'WITH'],
  ])('%s is pointed to dataset SQL', (statement, what) => {
    expect(() => plan(statement)).toThrow(
      new RegExp(`${what} does not work on one row.*dataset SQL`),
    );
  });

  test('in a value names the row and the column', () => {
    expect(() => run(select('x / (n - 3)'))).toThrow(
      'Row 1: Column "y" cannot be computed. Division by zero.',
    );
    expect(() => run('SELECT * FROM __THIS__ WHERE s > 1')).toThrow(
      'The WHERE on "s" cannot be decided. "a,b" cannot be read as bigint.',
    );
  });
});

describe('limits', () => {
  test.each([
    ['brackets', `${'('.repeat(5000)}x${')'.repeat(5000)}`, 'nested past the limit'],
    ['signs', `${'- '.repeat(5000)}x`, 'nested past the limit'],
    ['NOT', `${'NOT '.repeat(5000)}p`, 'nested past the limit'],
    ['types', `CAST(x AS ${'ARRAY<'.repeat(5000)}`, 'nested past the limit'],
    ['a chain', `x${'+x'.repeat(20_000)}`, 'operations deep'],
    ['casts', `x${'::int'.repeat(10_000)}`, 'operations deep'],
    ['BETWEEN', `${'('.repeat(40)}p${' BETWEEN p AND p)'.repeat(40)}`, 'operations'],
    [
      'aliases',
      `x AS a0, ${Array.from({ length: 40 }, (_, i) => `a${i} + a${i} AS a${i + 1}`)}, 1`,
      'operations',
    ],
    ['repeat', 'repeat(s, 2000000000)', 'longer than'],
    ['lpad', 'lpad(s, 2000000000)', 'longer than'],
    ['replace', "replace(repeat('a', 99999), 'a', repeat('b', 99999))", 'longer than'],
    ['regexp_replace', "regexp_replace(repeat('a', 9999), 'a', repeat('b', 9999))", 'characters'],
    ['many results', `array(${Array(20).fill('repeat(s, 300000)')})`, 'for one row'],
    ['a year', 'date_add(d, 2000000000)', 'outside the years'],
  ])('%s', (_, expression, message) => {
    expect(() => run(select(expression))).toThrow(message);
  });

  test('allow what is just within them, for each row anew', () => {
    expect(run(select(`n${' + 1'.repeat(590)}`)).y).toBe(593);
    expect(run(select(`${'abs('.repeat(95)}x${')'.repeat(95)}`)).y).toBe(1.5);
    const rows = frameFromRows(fields, Array(30).fill(usual));
    const { scored } = fitPipeline(stepsOf(select('isnull(repeat(s, 300000))')), rows);
    expect(scored().rowCount).toBe(30);
  });

  test('a pattern that makes other engines backtrack ends', () => {
    const row = { ...usual, s: `${'a'.repeat(5000)}!` };
    expect(run(select("s RLIKE '^(a+)+$'"), row).y).toBe(false);
    expect(run(select(`s LIKE '${'%a'.repeat(30)}b'`), row).y).toBe(false);
  });
});

describe('only an InputError escapes', () => {
  const atom = fc.constantFrom(
    ...fields.map(({ name }) => name),
    ...[
      '0',
      '-1',
      '2',
      '0.5',
      '1e308',
      '2147483647',
      '9223372036854775807',
      '127Y',
      '1F',
      'NULL',
      'true',
    ],
    ...[
      '9'.repeat(38),
      `0.${'9'.repeat(38)}`,
      "''",
      "'1'",
      "'%'",
      "'yyyy'",
      "'day'",
      'INTERVAL 1 MONTH',
    ],
  );
  const symbol = fc.constantFrom(...'+ - * / % div || & = < <=> AND OR LIKE RLIKE'.split(' '));
  const type = fc.constantFrom(
    ...'int float decimal(38,38) decimal(3,0) string date timestamp boolean array<date>'.split(' '),
  );
  const name = fc.constantFrom(...FUNCTIONS.keys());
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 2 },
      atom,
      fc.tuple(tie('expression'), symbol, tie('expression')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(tie('expression'), type).map(([operand, to]) => `CAST(${operand} AS ${to})`),
      name.chain((called) => {
        const { fewest, most } = FUNCTIONS.get(called);
        return fc
          .array(tie('expression'), { minLength: fewest, maxLength: Math.min(most, 3) })
          .map((operands) => `${called}(${operands})`);
      }),
    ),
  }));

  /** Whether it ran. */
  function survives(statement, row) {
    try {
      run(statement, row);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  test('from well-formed expressions, on awkward rows', () => {
    const rows = fc.constantFrom(
      usual,
      extreme,
      {},
      { ...usual, n: 2.5, x: -Infinity },
      { ...usual, n: 'NaN' },
    );
    let ran = 0;
    fc.assert(
      fc.property(expression, rows, (text, row) => {
        ran += Number(survives(select(text), row));
      }),
      { numRuns: 4000 },
    );
    expect(ran).toBeGreaterThan(800);
  });

  test('from any run of tokens and characters', () => {
    const keyword = fc.constantFrom(
      ...`SELECT FROM __THIS__ WHERE AS * EXCEPT ( ) ( ) [ ] , . ; :: CASE WHEN THEN ELSE END NOT IN IS BETWEEN
        ESCAPE ANY INTERVAL DATE cast( trim( extract( position( BOTH FOR \` ' " \\ /* */ -- 1. .e ~ !`.split(
        /\s+/,
      ),
    );
    const piece = fc.oneof(
      keyword,
      keyword,
      atom,
      atom,
      symbol,
      name,
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const frame = fc.constantFrom(
      select,
      (text) => `SELECT * FROM __THIS__ WHERE ${text}`,
      (text) => `SELECT ${text}`,
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), frame, (pieces, wrap) => {
        survives(wrap(pieces.join(' ')), usual);
      }),
      { numRuns: 4000 },
    );
  });
});
