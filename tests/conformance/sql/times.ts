import { table } from '../tables.ts';
import { listed, type Topic } from './topic.ts';

const PARTS =
  'year quarter month day dayofmonth dayofweek weekday dayofyear weekofyear hour minute second';
const FIELDS =
  'YEAR YEAROFWEEK QUARTER MONTH WEEK DAY DOW DAYOFWEEK_ISO DOY HOUR MINUTE SECOND mins AGE';
const LEVELS = 'year YY quarter month MM week day DD hour minute second millisecond age';
const UNITS = 'YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND';
const PATTERNS = [
  ...['yyyy-MM-dd HH:mm:ss', 'y yy M d H m s', 'MMM MMMM E EEEE', 'D DDD Q QQ QQQ', 'h hh K k a'],
  ...[
    'S SSS SSSSSS SSSSSSSSS',
    "yyyy''MM \\'at\\' HH",
    'X XXX xxx Z',
    'yyyyMMdd',
    'YYYY',
    'w',
    'ddd',
    'b',
  ],
];
const each = (words: string, make: (word: string) => string | string[]): string[] =>
  words.split(' ').flatMap(make);

export const times: Topic = {
  name: 'times',
  table: table({ d: 'date', t: 'timestamp', k: 'long' }, [
    ['2024-01-31', '2024-02-29T13:05:09.123456Z', 1],
    ['2024-02-29', '2023-02-28T00:00:00Z', 12],
    ['2021-01-03', '2020-12-31T23:59:59.5Z', -1],
    ['2018-12-31', '2019-03-31T12:00:00Z', -14],
    ['1969-12-31', '1969-12-31T23:59:58.25Z', 0],
    ['1900-03-01', '1950-07-15T06:30:00Z', 400],
    ['2000-05-15', '2000-04-15T08:00:00Z', 30],
    [null, '2024-06-02T00:00:01Z', 2],
    ['2024-06-02', null, null],
  ]),
  expressions: [
    ...each(PARTS, (name) => [`${name}(d)`, `${name}(t)`]),
    ...each(FIELDS, (field) => `extract(${field} FROM t)`),
    ...each(LEVELS, (level) => [`trunc(d, '${level}')`, `date_trunc('${level}', t)`]),
    ...each(UNITS, (unit) => [`timestampdiff(${unit}, d, t)`, `timestampadd(${unit}, k, t)`]),
    ...PATTERNS.map((pattern) => `date_format(t, '${pattern}')`),
    ...listed(`
      date_part('doy', d) ; datepart('year', t) ; date_add(d, int(k)) ; date_add(d, k) ; date_sub(t, 3) ; dateadd(d, 1)
      date_add(d, 1.5) ; date_add(d, '2') ; d + 1 ; 1 + d ; d - 7 ; d + k ; d + int(k) ; datediff(t, d) ; date_diff(d, '2020-01-01')
      add_months(d, k) ; last_day(d) ; months_between(t, d) ; months_between(d, t, false) ; make_date(2023, k, 29)
      to_date(t) ; to_timestamp(d) ; to_date(t, 'yyyy') ; to_timestamp(k) ; unix_timestamp(t) ; unix_timestamp(d)
      to_unix_timestamp(t) ; unix_seconds(t) ; unix_date(d) ; from_unixtime(k * 100000) ; from_unixtime(k, 'HH:mm')
      timestamp_seconds(k) ; timestamp_seconds(k / 8) ; date_format(d, 'd MMM y') ; d < t ; greatest(d, t)
      CAST(t AS DATE) ; CAST(d AS TIMESTAMP) ; CAST(t AS BIGINT) ; CAST(t AS DOUBLE) ; CAST(k AS TIMESTAMP)
      d + INTERVAL 1 DAY ; d - INTERVAL 2 WEEKS ; d + INTERVAL 1 MONTH ; d - INTERVAL '1' YEAR ; d + INTERVAL 36 HOURS
      d + INTERVAL 24 HOURS ; t + INTERVAL 1 YEAR 2 MONTHS ; t - INTERVAL '1 day 90 minutes' ; INTERVAL -3 DAYS + t
      t + INTERVAL 1.5 SECONDS ; t + INTERVAL 1 MONTH 1 DAY ; t + INTERVAL 1.5 DAYS ; k + INTERVAL 1 DAY
      INTERVAL 1 DAY - d ; d BETWEEN '2020-01-01' AND '2024-01-31' ; year('2024-05-06') ; hour('2024-05-06 07:08')
    `),
  ],
};

const SPELLINGS = [
  ...[
    '2024-02-29',
    '2023-02-29',
    '2024-2-9',
    '2024',
    '2024-03',
    ' 2024-03-04 ',
    '24-03-04',
    '20240304',
  ],
  ...['2024-03-04 05:06:07', '2024-03-04T05:06:07.123456789Z', '2024-03-04 5:6', '2024-03-04 05'],
  ...[
    '2024-03-04 23:30:00-05:00',
    '2024-03-04 05:06:07+0530',
    '2024-03-04 05:06:07 UTC',
    '2024-03-04T',
  ],
  ...[
    '2024-03-04 24:00:00',
    '2024-03-04 later',
    '2024-03-04x',
    '2024-03-04 05:06:07.5',
    '0001-01-01',
  ],
  ...[
    '04/03/2024',
    '4/3/24',
    '4 mar 2024',
    '14 March 2024',
    '12:30 AM',
    '01:05 pm',
    '2024-060',
    '',
    null,
  ],
];
const LAYOUTS = [
  ...[
    'yyyy-MM-dd',
    'y-M-d',
    'yyyyMMdd',
    'dd/MM/yyyy',
    'M/d/yy',
    'd MMM yyyy',
    'd MMMM yyyy',
    'hh:mm a',
  ],
  ...[
    'yyyy-MM-dd HH:mm:ss',
    'yyyy-MM-dd HH:mm:ss.SSS',
    'yyyy-MM-dd HH:mm:ssXXX',
    'yyyy-MM-dd HH:mm:ssZ',
  ],
  ...["yyyy-MM-dd\\'T\\'HH:mm:ss.SSSSSSSSSX", 'yyyy-DDD', 'yyyy-MM', 'yyyy-MM-dd hh'],
];

export const timeTexts: Topic = {
  name: 'time-texts',
  table: table(
    { s: 'string' },
    SPELLINGS.map((spelling) => [spelling]),
  ),
  expressions: [
    ...LAYOUTS.map((layout) => `try_to_timestamp(s, '${layout}')`),
    ...listed(`
      try_cast(s AS DATE) ; try_cast(s AS TIMESTAMP) ; try_to_timestamp(s) ; try_to_date(s) ; try_to_date(s, 'd/M/yyyy')
      to_date(s) ; to_date(s, 'dd/MM/yyyy') ; to_timestamp(s) ; unix_timestamp(s) ; to_timestamp('Mon', 'E')
    `),
  ],
};
