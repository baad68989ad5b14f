import { InputError } from '../../validation/errors.ts';

/** Something is wrong with the saved model. Callers on the way out add where. */
export function fault(detail: string): InputError {
  return new InputError('invalid-model', detail);
}

/** For a call into a library, which throws any kind of error at bytes that it cannot read. */
export function decoding<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { message, name } = error as Error;
    // A library that trips over a missing value says nothing about the file.
    const isTelling = name !== 'TypeError' && name !== 'RangeError' && !/undefined/.test(message);
    throw fault(`It is damaged${isTelling ? ` (${message})` : ''}.`);
  }
}

const MOST_BYTES = 2 ** 30;
const VALUE_BYTES = 8;

/** A few bytes of Parquet can claim any size, so each claim is counted before it is believed. */
export class Budget {
  #left = MOST_BYTES;

  spendBytes(count: number): void {
    if (!Number.isSafeInteger(count) || count < 0) throw fault(`It claims a size of ${count}.`);
    this.#left -= count;
    if (this.#left >= 0) return;
    const limit = `${MOST_BYTES / 2 ** 20} MB`;
    throw new InputError('too-large', `The fitted data decodes to over ${limit}, the limit.`);
  }

  spendValues(count: number): void {
    this.spendBytes(count * VALUE_BYTES);
  }
}
