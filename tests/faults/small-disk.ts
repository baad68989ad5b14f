import { execFileSync } from 'node:child_process';
import { appendFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { removeFolder, temporaryFolder } from '../support/command.ts';

const PIECE = Buffer.alloc(2 ** 20);

/** A file system in memory on a temporary folder, which can be filled without harm. It needs root. */
export class SmallDisk {
  readonly folder = temporaryFolder();
  readonly #ballast = join(this.folder, 'ballast');
  readonly #megabytes: number;

  constructor(megabytes: number) {
    this.#megabytes = megabytes;
    execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', this.folder]);
  }

  fill(): void {
    try {
      for (let n = 0; n <= this.#megabytes; n++) appendFileSync(this.#ballast, PIECE);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOSPC') return;
      throw error;
    }
    throw new Error(`${this.folder} holds more than its ${this.#megabytes} MB`);
  }

  /** Fills all but that much. */
  leave(megabytes: number): void {
    this.fill();
    truncateSync(this.#ballast, statSync(this.#ballast).size - megabytes * 2 ** 20);
  }

  free(): void {
    rmSync(this.#ballast);
  }

  remove(): void {
    execFileSync('umount', ['--lazy', this.folder]);
    removeFolder(this.folder);
  }
}
