/** The command's exit codes. After a signal it is 128 plus the signal's number, as in a shell. */
export const EXIT = { done: 0, failed: 1, usage: 2, unreachable: 3 } as const;

/** The command line, or a file that it names, cannot be used. Nothing has been sent. */
export class UsageError extends Error {}
