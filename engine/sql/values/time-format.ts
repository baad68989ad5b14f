import {
  checkedTimestamp,
  civil,
  dayOf,
  dayOfYear,
  HOUR,
  MINUTE,
  quarterOf,
  SECOND,
  timeOfDay,
  weekday,
} from './calendar.ts';
import { MONTHS, namesAt, type Piece, piecesOf, WEEKDAYS } from './time-pattern.ts';

type Writer = (days: number, time: number) => string;

/** A function that writes a timestamp by `pattern`. */
export function timeFormatter(pattern: string): (micros: number) => string {
  const writers = piecesOf(pattern).map(writerOf);
  return (micros) => {
    const days = dayOf(checkedTimestamp(micros));
    const time = timeOfDay(micros);
    let text = '';
    for (const write of writers) text += write(days, time);
    return text;
  };
}

const hourOf = (time: number): number => Math.floor(time / HOUR);

function writerOf(piece: Piece): Writer {
  if (typeof piece === 'string') return () => piece;
  const { letter, width } = piece;
  const padded = (value: number): string => String(value).padStart(width, '0');
  switch (letter) {
    case 'y':
      return (days) => padded(width === 2 ? civil(days).year % 100 : civil(days).year);
    case 'M':
    case 'L': {
      const names = namesAt(MONTHS, width);
      return (days) => (width < 3 ? padded(civil(days).month) : names[civil(days).month - 1]);
    }
    case 'd':
      return (days) => padded(civil(days).day);
    case 'D':
      return (days) => padded(dayOfYear(days));
    case 'E': {
      const names = namesAt(WEEKDAYS, width);
      return (days) => names[weekday(days)];
    }
    case 'Q':
    case 'q':
      return (days) => (width < 3 ? padded(quarterOf(days)) : `Q${quarterOf(days)}`);
    case 'H':
      return (_, time) => padded(hourOf(time));
    case 'h':
      return (_, time) => padded(hourOf(time) % 12 || 12);
    case 'K':
      return (_, time) => padded(hourOf(time) % 12);
    case 'k':
      return (_, time) => padded(hourOf(time) || 24);
    case 'm':
      return (_, time) => padded(Math.floor(time / MINUTE) % 60);
    case 's':
      return (_, time) => padded(Math.floor(time / SECOND) % 60);
    case 'S':
      return (_, time) => `${String(time % SECOND).padStart(6, '0')}000`.slice(0, width);
    case 'a':
      return (_, time) => (hourOf(time) < 12 ? 'AM' : 'PM');
    case 'X':
      return () => 'Z';
    case 'x':
      return () => ['+00', '+0000', '+00:00'][width - 1];
    case 'Z':
      return () => '+0000';
  }
}
