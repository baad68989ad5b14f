import { limits } from '../limits.ts';
import { Problem } from '../problems.ts';

export const MOST_REPLY_BYTES = 256 * 2 ** 20;

const ADVICE = 'Send fewer rows at a time, or score a dataset with POST /v1/scorings.';

export function checkRowCount(rowCount: number): void {
  const { most, wording } = limits.predictRows;
  if (rowCount > most) throw new Problem('too-large', `The request is past ${wording}. ${ADVICE}`);
}

export function replyTooLarge(): Problem {
  const limit = MOST_REPLY_BYTES / 2 ** 20;
  return new Problem('too-large', `The reply would pass its limit of ${limit} MB. ${ADVICE}`);
}
