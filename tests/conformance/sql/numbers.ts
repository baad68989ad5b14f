import { table } from '../tables.ts';
import { listed, type Topic } from './topic.ts';

const LARGEST = 2n ** 63n - 1n;
const UNARY = `abs sign signum sqrt cbrt exp expm1 ln log log10 log2 log1p sin cos tan asin acos atan
  sinh cosh tanh degrees radians rint floor ceil ceiling isnan isnull isnotnull zeroifnull nullifzero`;
const BINARY = `pow power atan2 hypot log mod pmod greatest least nanvl nvl ifnull nullif coalesce
  equal_null try_add try_subtract try_multiply try_divide try_mod`;
const OPERATORS = '+ - * / % = != < <= > >= <=>'.split(' ');

export const numbers: Topic = {
  name: 'numbers',
  table: table({ x: 'double', y: 'double', n: 'long', m: 'long', p: 'boolean', q: 'boolean' }, [
    [2.5, 2, 7, 2, true, true],
    [-7.25, 3, -7, 3, true, false],
    [0.5, -0.25, 7, -3, false, false],
    [0, '-0.0', 0, 0, false, true],
    ['-0.0', 1, -6, 3, null, true],
    [null, 0, null, 0, null, false],
    [3, null, 0, null, true, null],
    [null, null, null, null, null, null],
    [Number.NaN, Number.NaN, LARGEST, 1, false, null],
    [Number.NaN, Infinity, -LARGEST - 1n, -1, true, true],
    [-1, -Infinity, 2n ** 53n + 1n, 2n ** 53n, true, true],
    [Infinity, 2, 2 ** 53 - 1, 2, true, true],
    [1e300, 1e-300, 3037000500, 3037000500, true, true],
    [1, Number.NaN, 0, -5, true, true],
  ]),
  expressions: [
    ...UNARY.split(/\s+/).map((name) => `${name}(x)`),
    ...BINARY.split(/\s+/).flatMap((name) => [`${name}(x, y)`, `${name}(n, m)`]),
    ...OPERATORS.flatMap((operator) => [`x ${operator} y`, `n ${operator} m`]),
    ...['tinyint', 'int', 'bigint', 'float', 'double', 'decimal(6,1)', 'boolean', 'string'].flatMap(
      (type) => [`try_cast(x AS ${type})`, `try_cast(n AS ${type})`, `CAST(p AS ${type})`],
    ),
    ...listed(`
      -x ; -n ; abs(n) ; floor(n) ; n div m ; n & m ; n | m ; n ^ m ; ~n ; n + x ; n = x ; n * 0.1
      n / 2.0 ; n > 6.5 ; n % 2.5 ; x * 0.1 ; x = 2.5 ; CAST(x AS INT) ; CAST(n AS INT) ; 1 / (n * m)
      CAST(x AS DECIMAL(4, 1)) ; CAST(x AS BIGINT) ; CAST(n % m AS DOUBLE) ; CAST(n * 0 AS DOUBLE)
      p AND q ; p OR q ; NOT p ; p = q ; p < q ; p <=> q ; p IS TRUE ; p IS NOT TRUE ; p IS FALSE
      p IS NOT FALSE ; p IS UNKNOWN ; p IS NOT UNKNOWN ; x IS NULL ; x IS NOT NULL
      x IS DISTINCT FROM y ; x IS NOT DISTINCT FROM y ; x BETWEEN 0 AND y ; n NOT BETWEEN m AND 7
      x IN (0, 2.5) ; x IN (y, 3) ; n IN (7, NULL) ; n NOT IN (7, 0) ; n NOT IN (7, NULL)
      x IN (double('NaN'), 1) ; n IN (9007199254740993, 1) ; m != 0 AND n / m > 1 ; m = 0 OR n / m > 1
      if(p, x, n) ; if(y = 0, NULL, x / y) ; nvl2(x, n, m) ; greatest(x, y, 1) ; least(n, m, 1)
      CASE WHEN x > 1 THEN 'big' WHEN x < 0 THEN 'below' ELSE 'rest' END
      CASE n WHEN 7 THEN 1 WHEN m THEN 2.5 END ; CASE WHEN p THEN 1.0 ELSE 0.0 END
    `),
  ],
};

export const rounding: Topic = {
  name: 'rounding',
  table: table({ x: 'double', n: 'long' }, [
    [0.5, 5],
    [1.5, 15],
    [-2.5, -25],
    [2.675, 149],
    [1.005, 150],
    [-0.4, -4],
    [0.49999999999999994, 250],
    [1234.5678, LARGEST],
    [1.25e-7, 2n ** 53n + 3n],
    [12345678.9, 0],
    [1e21, 1],
    [2 ** 63, -1],
    [-(2 ** 31) - 0.5, 1700000000],
    [Number.NaN, null],
    [-Infinity, 999],
  ]),
  expressions: [
    ...[0, 2, 8, -1, -2, 30, -30].flatMap((scale) =>
      ['round(x', 'bround(x', 'round(n', 'bround(n', 'round(n / 8.0'].map(
        (call) => `${call}, ${scale})`,
      ),
    ),
    ...listed(`
      round(x) ; rint(x) ; floor(x) ; ceil(x) ; floor(n / 8.0) ; ceil(n / 8.0) ; x || '' ; float(x)
      try_cast(x AS BIGINT) ; try_cast(x AS INT) ; try_cast(x AS DECIMAL(38, 2)) ; double(n / 7.0)
    `),
  ],
};
