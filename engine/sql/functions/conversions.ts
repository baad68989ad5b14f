import { cast } from '../cast.ts';
import { coerced, numeric } from '../coercion.ts';
import { constant, type Expression, strict } from '../expression.ts';
import { orNull } from '../problem.ts';
import {
  BIGINT,
  DATE,
  INT,
  isTime,
  NAMED_TYPES,
  type SqlType,
  STRING,
  TIMESTAMP,
} from '../types.ts';
import { timeFormatter } from '../values/time-format.ts';
import { timeParser } from '../values/time-parse.ts';
import { type Definition, type Definitions, define, fn, prepared } from './definition.ts';

const USUAL_PATTERN = constant(STRING, 'yyyy-MM-dd HH:mm:ss');

function formatted(time: Expression<number>, given: Expression): Expression {
  const pattern = coerced(given, STRING);
  const formatterOf = prepared(pattern, timeFormatter);
  return strict(STRING, [time, pattern], (micros, source) => formatterOf(source)(micros));
}

/** A date or a timestamp needs no reading, so its pattern is passed over. */
function parsed(text: Expression, given: Expression, isTry = false): Expression<number> {
  if (isTime(text.type)) return cast(text, TIMESTAMP);
  const pattern = coerced(given, STRING);
  const parserOf = prepared(pattern, (source) =>
    isTry ? orNull(timeParser(source)) : timeParser(source),
  );
  return strict(TIMESTAMP, [coerced(text, STRING), pattern], (value, source) =>
    parserOf(source)(value),
  );
}

function toTime(type: SqlType, isTry: boolean): Definition {
  return define([1, 2], ([operand, pattern]) => {
    if (pattern) return cast(parsed(operand, pattern, isTry), type);
    // Of the two, only to_date reads a number as text.
    const source = type === DATE && !isTime(operand.type) ? coerced(operand, STRING) : operand;
    return cast(source, type, isTry ? 'null' : 'fail');
  });
}

const CAST_NAMES = 'boolean tinyint smallint int bigint float double decimal string date timestamp';

export const CONVERSIONS: Definitions = {
  ...Object.fromEntries(
    CAST_NAMES.split(' ').map((name) => [
      name,
      define(1, ([operand]) => cast(operand, NAMED_TYPES.get(name) as SqlType)),
    ]),
  ),
  to_date: toTime(DATE, false),
  try_to_date: toTime(DATE, true),
  to_timestamp: toTime(TIMESTAMP, false),
  try_to_timestamp: toTime(TIMESTAMP, true),
  date_format: define(2, ([time, pattern]) => formatted(coerced(time, TIMESTAMP), pattern)),
  'unix_timestamp to_unix_timestamp': define([1, 2], ([operand, pattern = USUAL_PATTERN]) =>
    strict(BIGINT, [parsed(operand, pattern)], (micros) => Math.trunc(micros / 1e6) + 0),
  ),
  from_unixtime: define([1, 2], ([seconds, pattern = USUAL_PATTERN]) =>
    formatted(cast(coerced(seconds, BIGINT), TIMESTAMP), pattern),
  ),
  timestamp_seconds: define(1, ([seconds]) => cast(numeric(seconds), TIMESTAMP)),
  unix_seconds: define(1, ([time]) => cast(coerced(time, TIMESTAMP), BIGINT)),
  unix_date: fn([DATE], INT, (days) => days),
};
