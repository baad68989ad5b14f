import type { Environment } from '../support/command.ts';
import type { Container } from './container.ts';
import type { Config } from './dockerfile.ts';

/** A folder and a few rules that stand in for a container image. */
export interface Image extends Readonly<Config> {
  /** Its files. */
  readonly root: string;
  readonly stopSignal?: NodeJS.Signals;
  /** Does what its entry point does before the program runs, and keeps the program on loopback. */
  prepare(container: Container): Promise<Overrides>;
}

export interface Overrides {
  readonly arguments?: readonly string[];
  readonly environment?: Environment;
}

export const IS_ROOT = process.getuid?.() === 0;

/** Rewrites each absolute path in a command or a value. */
export function mapPaths(text: string, map: (path: string) => string): string {
  return text.replace(/(?<=^|[\s="'])\/[\w./-]*/g, map);
}
