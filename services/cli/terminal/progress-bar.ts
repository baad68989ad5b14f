import { byteSize, clip, printable } from './text.ts';

const CELLS = 24;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

export type ShowProgress = (fraction: number, message: string) => void;

/** Runs `work` with a bar on standard error, if that is a terminal, and then erases the bar. */
export async function withBar<T>(
  label: string,
  work: (show: ShowProgress) => Promise<T>,
): Promise<T> {
  const { stderr, env } = process;
  if (!stderr.isTTY || env.TERM === 'dumb') return work(() => {});
  const started = Date.now();
  let latest = { fraction: 0, message: '' };
  const draw = (): void => {
    const filled = Math.round(latest.fraction * CELLS);
    const bar = '█'.repeat(filled).padEnd(CELLS, '░');
    const percent = `${Math.floor(latest.fraction * 100)}%`.padStart(4);
    const seconds = Math.floor((Date.now() - started) / 1000);
    const line = printable(`${label} ${bar} ${percent}  ${seconds}s  ${latest.message}`);
    // A line that wrapped could not be erased.
    stderr.write(ERASE_LINE + clip(line, (stderr.columns || 80) - 1));
  };
  const timer = setInterval(draw, REDRAW_MS);
  try {
    draw();
    return await work((fraction, message) => {
      latest = { fraction: Math.min(Math.max(fraction, 0), 1), message };
    });
  } finally {
    clearInterval(timer);
    stderr.write(ERASE_LINE);
  }
}

export function showBytes(show: ShowProgress, total: number): (fraction: number) => void {
  return (fraction) => show(fraction, `${byteSize(fraction * total)} of ${byteSize(total)}`);
}
