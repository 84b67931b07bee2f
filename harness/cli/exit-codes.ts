export const EXIT = {
  /** Every check passed, or was skipped or inconclusive. */
  ok: 0,
  checkFailed: 1,
  /** Bad usage or bad input; nothing ran. */
  badInput: 2,
  /** A trial crashed, timed out or did not fit in memory. */
  trialFailed: 3,
} as const;
