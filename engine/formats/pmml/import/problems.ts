import { InputError, quote } from '../../../validation/errors.ts';
import { unreadableFile } from '../../files.ts';

/** `problem` ends the sentence "The PMML document …". */
export function malformed(problem: string): InputError {
  return unreadableFile(`The PMML document ${problem}.`);
}

export function unsupported(...names: readonly string[]): InputError {
  return malformed(`uses what pipefit does not support: ${names.join(', ')}`);
}

export function pastLimit(limit: number, things: string): InputError {
  const excess = `more than ${limit.toLocaleString('en')} ${things}`;
  return new InputError('too-large', `The PMML document has ${excess}, which is the limit.`);
}

export function setting(owner: string, attribute: string, value: string): string {
  return `${owner} with ${attribute}=${quote(value)}`;
}
