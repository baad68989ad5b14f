import { printable, printableLines } from './text.ts';

/* Results go to standard output, and all else to standard error. */

/** Resolves once the output has been taken, so that exiting loses none. */
export function write(output: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(output, (error) => (error ? reject(error) : resolve()));
  });
}

export function printLines(lines: readonly string[]): Promise<void> {
  return write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(document: unknown): Promise<void> {
  return write(`${printableLines(JSON.stringify(document, null, 2))}\n`);
}

export function tell(...lines: readonly string[]): void {
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}

export function warn(warnings: readonly string[] = []): void {
  tell(...warnings.map((warning) => `warning: ${warning}`));
}
