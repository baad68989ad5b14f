import { table } from '../tables.ts';
import { listed, type Topic } from './topic.ts';

export const text: Topic = {
  name: 'text',
  table: table({ s: 'string', u: 'string', k: 'long' }, [
    ['Braund, Mr. Owen', ', ', 2],
    ['  two  words ', ' ', -3],
    ['a,b,,c,', ',', -1],
    ['aaaa', 'aa', 1],
    ['a😀b😀é', '😀', 3],
    ['straße İ ΟΔΟΣ ǆ', 'ß', 20],
    ['50%_off\n\tnow', '%', 0],
    ['\uffee', '😀', -20],
    ['abc', '', 5],
    ['', '', 1],
    [null, 'a', 1],
    ['abc', null, null],
  ]),
  expressions: listed(String.raw`
    length(s) ; len(s) ; char_length(s) ; character_length(s) ; lower(s) ; lcase(s) ; upper(s) ; ucase(s)
    initcap(s) ; reverse(s) ; ascii(s) ; ascii(u) ; s || u ; concat(s, '-', k) ; s < u ; s = u ; least(s, u)
    concat_ws(u, s, 'x', NULL, k) ; concat_ws('-', s, u) ; concat_ws('-') ; concat_ws('-', array(s, u), 'z')
    trim(s) ; ltrim(s) ; rtrim(s) ; btrim(s) ; btrim(s, u) ; trim(u, s) ; ltrim(u, s) ; rtrim(u, s)
    trim(BOTH u FROM s) ; trim(LEADING 'a ' FROM s) ; trim(TRAILING FROM s) ; trim(u FROM s)
    substring(s, k) ; substring(s, k, 2) ; substr(s, 2, k) ; substring(s, -5, 3) ; substring(s FROM 2 FOR 2)
    substring(s FROM k) ; left(s, k) ; right(s, k) ; lpad(s, k, u) ; rpad(s, k, u) ; lpad(s, 7) ; rpad(s, 8, 'x😀')
    repeat(u, k) ; replace(s, u) ; replace(s, u, '$&') ; translate(s, 'aa😀b', '1😀') ; translate(s, u, 'xy')
    instr(s, u) ; locate(u, s) ; locate(u, s, k) ; position(u IN s) ; position(u, s, 3)
    contains(s, u) ; startswith(s, u) ; endswith(s, u) ; substring_index(s, u, k) ; substring_index(s, u, -2)
    substring_index(s, u, 2) ; split_part(s, u, k) ; split_part(s, ',', -2)
    s LIKE 'a%' ; s LIKE '%' ; s LIKE '' ; s LIKE 'a_b%' ; s LIKE '%a%a%a' ; s NOT LIKE '%b%' ; s LIKE u
    s LIKE '50\%\_%' ; s LIKE '50!%%w' ESCAPE '!' ; s LIKE '%.%' ; s LIKE '%off__now' ; s LIKE 'a\\bc'
    s LIKE 'ab\\' ; s LIKE 'a' ESCAPE 'ab' ; s ILIKE '%MR.%' ; s NOT ILIKE 'A%' ; k LIKE '-%' ; s LIKE '%_😀_'
    s LIKE ANY ('a%', u) ; s LIKE ALL ('a%', '%c') ; s NOT LIKE ANY ('a%', '%c') ; s NOT LIKE ALL ('a%', NULL)
    s RLIKE '^a+$' ; s RLIKE 'b' ; s NOT RLIKE '\\d' ; s REGEXP '(?i)MR' ; s RLIKE u ; s RLIKE '('
    regexp_like(s, '\\s\\w') ; rlike(s, '^.{5}$') ; regexp(s, '')
    regexp_extract(s, ' ([A-Za-z]+)\\.') ; regexp_extract(s, '(a)(x)?', 2) ; regexp_extract(s, '\\w+', 0)
    regexp_extract(s, 'a') ; regexp_extract(s, '(.)(.)', k) ; regexp_replace(s, '\\s+', '_')
    regexp_replace(s, '(\\w)(\\w)', '$2$1') ; regexp_replace(s, 'a', '\\$$0') ; regexp_replace(s, 'a', '$1')
    regexp_replace(s, '(a)', '$12') ; regexp_replace(s, 'a', '$') ; regexp_replace(s, 'b', u) ; regexp_replace(k || 'aab', 'a*', '-')
    split(s, ',') ; split(s, u) ; split(s, '') ; split(s, ',', k) ; split(s, '\\s+') ; split(s, '', 2)
    size(split(s, ',')) ; split(s, '[ ,]')[0] ; split(s, 'a') ; split(s, '\\b')
  `),
};

const SPELLINGS = [
  ...[
    '12',
    ' -12\t',
    '+7',
    '1.5',
    '.5',
    '5.',
    '1e3',
    '1E-2',
    '1d',
    '2.5F',
    '0x10',
    '1,000',
    '',
    '-',
  ],
  ...['NaN', 'nan', '-inf', 'Infinity', '300', '9223372036854775807', '9223372036854775808', '-0'],
  ...[
    'true',
    ' Y ',
    'no',
    'f',
    '0',
    '1',
    'on',
    '1e999999999',
    '0.045',
    '000000000000000000000012',
    null,
  ],
];

export const conversions: Topic = {
  name: 'conversions',
  table: table(
    { s: 'string' },
    SPELLINGS.map((spelling) => [spelling]),
  ),
  expressions: [
    ...['tinyint', 'int', 'bigint', 'float', 'double', 'decimal(5,2)', 'boolean'].map(
      (type) => `try_cast(s AS ${type})`,
    ),
    'CAST(s AS DOUBLE)',
    's > 1',
  ],
};
