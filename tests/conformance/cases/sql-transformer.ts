import type { StageSpec } from '../../../engine/pipeline/spec.ts';
import type { Case } from '../case.ts';
import { generated, sparse, table } from '../tables.ts';

/* Whole statements. Expressions have a suite of their own, in ../sql. */

const rows = table({ a: 'long', b: 'double', word: 'string', 'sold on': 'date', v: 3 }, [
  [1, 0.5, 'red', '2024-02-29', [1, 2, 3]],
  [-4, Number.NaN, 'Green', '2023-12-31', sparse([0, 5, 0])],
  [null, 2, null, null, [0, 0, 1]],
  [7, null, 'red', '2020-01-01', null],
  [0, 0, 'blue sky', '1999-07-04', [4, 4, 4]],
  [12, -3.25, '12', '2024-01-01', [7, 0, 2]],
]);
const sales = generated(
  { size: 'long', age: 'double', noise: 'double', price: 'double' },
  { rows: 40, seed: 8 },
  (draw, i) => {
    const [size, age] = [20 + ((i * 7) % 31), draw.normal()];
    return [size, age, draw.normal(), i % 9 === 4 ? 0 : 9 * size - 11 * age + draw.normal()];
  },
);

const sql = (statement: string): StageSpec => ({ type: 'SQLTransformer', statement });
const alone = (name: string, statement: string): Case => ({
  name,
  table: rows,
  stages: [sql(statement)],
});
const after = (name: string, ...stages: StageSpec[]): Case => ({ name, table: rows, stages });

export const cases: Case[] = [
  alone('new columns', 'SELECT *, a + b AS total, a * 0.1 AS tenth, a > 1 AS large FROM __THIS__'),
  alone(
    'each type of result',
    "SELECT *, upper(word) u, `sold on` + 1 AS d, split(word, ' ') AS w, array(a > 0) AS ps, v AS moved FROM __THIS__",
  ),
  alone(
    'an alias of the table',
    'select T.*, t.A * 2 as `twice a` /* c */ from __THIS__ as t -- c\n;',
  ),
  alone('an earlier alias', 'SELECT *, a + 1 AS c, c * C AS d FROM __THIS__'),
  alone('a column before an alias', 'SELECT * EXCEPT (a), a + 1 AS A2, a * 2 AS d FROM __THIS__'),
  alone('WHERE', 'SELECT *, a + b AS total FROM __THIS__ WHERE a >= 0 AND (b < 1 OR b IS NULL)'),
  alone('WHERE guards the SELECT', 'SELECT *, 10 / a AS share FROM __THIS__ WHERE a != 0'),
  alone('WHERE NULL', 'SELECT *, a AS c FROM __THIS__ WHERE NULL'),
  after(
    'a redefined column',
    sql('SELECT * EXCEPT (a, b), cast(a AS double), a + b AS b FROM __THIS__'),
    sql("SELECT *, a || '' AS text, b AS c FROM __THIS__"),
  ),
  after(
    'swapped columns',
    sql('SELECT * EXCEPT (a, word), word AS a, a AS word FROM __THIS__'),
    sql('SELECT *, upper(a) AS u, word + 1 AS n FROM __THIS__'),
  ),
  after(
    'a renamed column keeps its categories',
    { type: 'StringIndexer', inputCol: 'word', outputCol: 'index', handleInvalid: 'keep' },
    sql('SELECT *, index AS same, index + 0 AS plain FROM __THIS__'),
  ),
  after(
    'the name of a dropped column is free',
    sql('SELECT * EXCEPT (b) FROM __THIS__'),
    { type: 'Imputer', inputCol: 'a', outputCol: 'b' },
    sql('SELECT *, b * 2 AS c FROM __THIS__'),
  ),
  {
    name: 'a fit on what it leaves',
    table: sales,
    stages: [
      sql('SELECT * EXCEPT (noise, size), ln(size) AS size FROM __THIS__ WHERE price > 0'),
      { type: 'RFormula', formula: 'price ~ .' },
      { type: 'LinearRegression' },
      sql('SELECT *, price - prediction AS residual FROM __THIS__'),
    ],
  },
  after(
    'a dropped column',
    sql('SELECT * EXCEPT (b) FROM __THIS__'),
    sql('SELECT *, b AS c FROM __THIS__'),
  ),
  alone('an alias in WHERE', 'SELECT *, a + 1 AS c FROM __THIS__ WHERE c > 1'),
  alone('a WHERE that is no condition', 'SELECT *, a AS c FROM __THIS__ WHERE a'),
  alone('the table behind its alias', 'SELECT *, __THIS__.a AS c FROM __THIS__ t'),
  alone('EXCEPT of no column', 'SELECT * EXCEPT (c) FROM __THIS__'),
  alone('division by zero', 'SELECT *, 10 / a AS share FROM __THIS__'),
  alone('a bad cast', 'SELECT *, cast(word AS int) AS n FROM __THIS__'),
];
