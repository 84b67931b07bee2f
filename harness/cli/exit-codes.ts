export const EXIT = {
  /** Every check passed, or was skipped or inconclusive. */
  ok: 0,
  checkFailed: 1,
  /** Bad usage or bad input, and nothing ran; or something could not be written. */
  badInput: 2,
  /** A trial crashed, timed out or did not fit in memory. */
  trialFailed: 3,
} as const;

/** `strict` is the flag --strict. */
export function exitCodeOfVerdict(
  verdict: 'pass' | 'fail' | 'inconclusive',
  strict = false,
): number {
  return verdict === 'fail' || (strict && verdict === 'inconclusive') ? EXIT.checkFailed : EXIT.ok;
}
