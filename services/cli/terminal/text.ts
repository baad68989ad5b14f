import stringWidth from 'string-width';

/** Controls, with which data could steer a terminal, and the marks that reorder a line. */
const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text for one line of a terminal. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escaped);
}

/** Keeps line ends and tabs. The escapes are JSON's, so JSON keeps its meaning. */
export function printableLines(text: string): string {
  return text.replace(UNSAFE, (sign, at) =>
    sign === '\n' || sign === '\t' || text.startsWith('\r\n', at) ? sign : escaped(sign),
  );
}

/** Cuts text to a number of a terminal's cells. */
export function clip(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (stringWidth(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Lines of cells in columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, i) =>
    cells.reduce((widest, row) => Math.max(widest, stringWidth(row[i])), 0),
  );
  const padded = (cell: string, i: number): string =>
    cell + ' '.repeat(widths[i] - stringWidth(cell));
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A number to six digits, unless it is whole. */
export function figure(value: number | string | boolean | null | undefined): string {
  const isRounded = typeof value === 'number' && !Number.isInteger(value);
  return String(isRounded ? Number(value.toPrecision(6)) : (value ?? ''));
}

export function byteSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 4);
  return `${(bytes / 1024 ** power).toFixed(power && 1)} ${['B', 'KB', 'MB', 'GB', 'TB'][power]}`;
}
