import { table } from '../tables.ts';
import { listed, type Topic } from './topic.ts';

/** Literals, precedence, the types of results, and what Spark refuses outright. */
export const constants: Topic = {
  name: 'constants',
  table: table(
    {
      x: 'double',
      n: 'long',
      p: 'boolean',
      s: 'string',
      d: 'date',
      t: 'timestamp',
      'two words': 'long',
      year: 'long',
    },
    [[1.5, 2, true, '3', '2024-02-29', '2024-02-29T10:20:30Z', 7, 1999]],
  ),
  expressions: listed(String.raw`
    1 ; -1 ; 2147483647 ; 2147483648 ; -2147483648 ; -2147483649 ; 9223372036854775807
    9223372036854775808 ; -9223372036854775808 ; 1L ; 1Y ; 1S ; 128Y ; -128Y ; 9223372036854775808L
    0.1 ; .5 ; 5. ; 0.00 ; 0.001 ; 100.10 ; -0.0 ; 007 ; 1e3 ; 1.5E-3 ; 1e400 ; 2D ; 2.5d ; 0.1F
    1BD ; 1.50bd ; 1e2BD ; 1.5e-3BD ; 0.0000001 ; 1.5L ; 123456789012345678901234567890123456789
    TRUE ; false ; NULL ; 'a' ; "b" ; 'a' 'b' ; 'it''s' ; "say ""so""" ; 'a\'b' ; 'a\tb\\c\nd'
    '\u00e9\101\q\%\_\0\Z' ; '\U0001F600' ; r'\d+' ; DATE '2024-1-5' ; DATE 'soon'
    TIMESTAMP '2024-01-05 01:02:03.5' ; TIMESTAMP '2024-01-05T01:02:03+02:00'
    X + N ; year + 1 ; year(d) ; 1 /* a /* nested */ note */ + 2 ; nothing ; nothing(1)
    1 + 2 * 3 ; (1 + 2) * 3 ; 2 - 3 - 4 ; 2 - -3 ; - - 3 ; +x ; 12 / 3 / 2 ; 7 div 2 * 2 ; -7 % 3
    1 + 2 || 3 ; 1 || 2 * 3 ; 6 & 3 | 8 ; 6 ^ 3 & 1 ; 1 + 2 & 3 ; ~n ; -n::string ; n::double / 4
    NOT 1 = 2 ; NOT p AND false ; true OR false AND false ; !p ; 1 < 2 = true ; 1 == 1 ; 1 <> 1
    1 != 2 ; 1 + 1 IN (2) ; 1 = 1 IS NULL ; n BETWEEN 1 AND 3 AND p ; NOT n IS NULL
    0.1 + 0.2 ; 0.1 + 0.2 = 0.3 ; 0.1D + 0.2D ; 1.0 / 3 ; 2 / 3.0 ; 10.5 * 2 ; 1.25 * 0.5 ; 7.5 % 2
    100 + 0.5 ; 1L + 0.5 ; 1Y + 0.5 ; 1S * 0.5 ; (1 + 1) * 0.5 ; n / 3.0 ; n * 1.0 / 3 ; 1.0 / n
    7.5 div 2 ; 1.0 / 0 ; 1.0 % 0.0 ; -(0.5) ; n / 3.0 / 7.0 / 9.0 ; n * 0.123456789 * 0.123456789 * n
    99999999999999999999999999999999999999 + 1 ; 99999999999999999999999999999999999999 > 0.5
    coalesce(99999999999999999999999999999999999999, 0.5) ; 0.00000001 * 0.1 ; 0.0000000 * 1
    2147483647 + 1 ; 2147483647 + 1L ; 127Y + 1Y ; 127Y + 1 ; 200S * 200S ; -2147483648 div -1
    abs(-2147483648) ; -(-2147483648) ; -2147483648 % -1 ; 1F + 1 ; 1F + 1L ; 0.1F + 0.2F ; 1F + 0.5
    0.1F + 1D ; 1F / 3F ; 0.1F = 0.1 ; 5F % 3F ; 1 / 2 ; 1 div 2 ; x div 2 ; x & 1 ; 1Y & 3Y
    NULL + 1 ; NULL + NULL ; NULL / NULL ; NULL * 0.5 ; -NULL ; NULL = NULL ; NULL <=> NULL ; NOT NULL
    NULL || 'a' ; NULL div 2 ; abs(NULL) ; round(NULL) ; floor(NULL) ; length(NULL) ; year(NULL)
    s + 1 ; s + 0.5 ; s + x ; s + s ; s / 2 ; s / s ; s * n ; -s ; s div 2 ; s % 2 ; s + NULL ; s & 1
    s = 3 ; s = 3.0 ; s < x ; '3.5' = 3 ; '10' < '9' ; abs(s) ; round(s) ; floor(s) ; sqrt(s)
    p + 1 ; p = 1 ; p = 'true' ; p > false ; NOT n ; n AND p ; 'true' AND p ; NOT 'no' ; sqrt(p)
    d = '2024-02-29' ; t > '2024-02-29' ; d < t ; d = 1 ; t + 1 ; d * 2 ; sqrt(d) ; year(n)
    length(x) ; upper(p) ; length(d) ; concat(x, n, p, d, t) ; concat() ; substring(s, 1.9) ; left(s, '1')
    coalesce(1, 2L) ; coalesce(1, 0.5) ; coalesce(n, 0.5) ; coalesce(x, 0) ; coalesce(1, 1F) ; coalesce(NULL)
    coalesce(s, 1) ; coalesce(s, 0.5) ; coalesce(s, p) ; coalesce(d, t) ; coalesce(d, s) ; coalesce(p, 1)
    coalesce(d, 1) ; coalesce(1.5, 10.25) ; coalesce(1Y, 1S) ; coalesce() ; coalesce(1, s, 0.5) ; coalesce(1, 1 / 0)
    if(p, 1, 0.5) ; if(p, 1, 1 / 0) ; if(n, 1, 0) ; if(NULL, 1, 0) ; if('true', 1, 0) ; if(p, 1)
    CASE WHEN p THEN 1 END ; CASE WHEN n THEN 1 END ; CASE WHEN p THEN 1 ELSE 'a' END ; CASE END
    CASE WHEN p THEN d ELSE 1 END ; CASE s WHEN 3 THEN 'y' END ; false AND 1 / 0 > 1
    greatest(1, 2.5) ; greatest(1) ; greatest(s, 1) ; least(d, t) ; greatest('a', 'B') ; nullif(n, 2.0)
    n IN (1, 2.0) ; n IN ('2', 3) ; s IN (3, 4) ; d IN ('2024-02-29') ; p IN (1) ; n IN ()
    CAST(1 AS DECIMAL) ; CAST(1.5 AS NUMERIC(5)) ; CAST(1 AS DEC(3, 4)) ; CAST(1 AS DECIMAL(39, 0))
    CAST(1 AS INTEGER) ; CAST(1 AS LONG) ; CAST(1 AS SHORT) ; CAST(1 AS BYTE) ; CAST(1 AS REAL)
    CAST(1 AS text) ; CAST(d AS INT) ; CAST(n AS DATE) ; CAST(p AS DATE) ; CAST(t AS BOOLEAN)
    CAST(p AS TIMESTAMP) ; try_cast(d AS INT) ; CAST(NULL AS DATE) ; CAST(p AS DECIMAL(2, 1))
    CAST(0.5 AS BOOLEAN) ; CAST(-2.9 AS INT) ; CAST(1.5 AS TIMESTAMP) ; CAST(1e10F AS STRING)
    CAST(0.1F AS DOUBLE) ; CAST(0.1F AS DECIMAL(20, 15)) ; CAST(t AS DECIMAL(12, 1)) ; CAST(t AS SMALLINT)
    double(n) ; float(x) ; int(x) ; bigint(x) ; smallint(x) ; tinyint(x) ; string(x) ; boolean(n)
    date(t) ; timestamp(d) ; decimal(x) ; pi() ; e() ; sqrt() ; sqrt(1, 2) ; positive(n) ; negative(n)
    round(2.5) ; round(-2.5) ; bround(2.5) ; round(9.99, 1) ; round(1.25, 5) ; round(125.5, -1) ; round(0.5, -3)
    round(125, -1) ; round(127Y, -1) ; round(2147483647, -1) ; round(1.25F, 1) ; round(x, n) ; round(x, NULL)
    floor(2.5) ; ceil(-2.5) ; floor(5) ; ceil(0.01) ; floor(5BD) ; floor(1.5F) ; abs(-0.5) ; sign(-0.5)
    pmod(-7.5, 2) ; pmod(-7, 3) ; mod(7Y, 2Y) ; nanvl(1, 2) ; nanvl(1F, 2F) ; isnan(n) ; isnan(NULL)
    try_add(2147483647, 1) ; try_divide(1, 0) ; try_divide(1.0, 3) ; try_divide(1 / 0, 1) ; try_add(s, 1)
    try_add('a', 1) ; try_divide('a', 1) ; try_add(int('a'), 1) ; lpad('a', 3, NULL) ; initcap('ßa ǅb ﬁx')
    CAST(x AS INT) * 0.5 ; CAST(2 AS INT) * 0.5 ; +2 * 0.5 ; 0.1 IN (0.10, 1) ; to_date(20240229) ; 'a' = "a"
    try_cast(1 / 0 AS INT) ; zeroifnull(0.5) ; nullifzero(0.0) ; nvl(s, 1) ; nvl2(p, 1, 2.5)
  `).concat('`two words` * 2', '`TWO WORDS`', '1 -- a note\n + 2'),
};
