import { type Limits, limitsFrom } from '../platform/limits.ts';

/** The limits of this process, for the parsers and readers that are handed no settings. */
export const limits: Limits = limitsFrom();

/** Called once, when a process starts. */
export function setLimits(configured: Limits): void {
  Object.assign(limits, configured);
}
