/** Far above real use, so that a slip of the keyboard is refused rather than run. */
export const LIMITS = {
  threads: 512,
  workers: 65_536,
  repeats: 10_000,
  /** Where a precision decides the count. */
  adaptiveRepeats: 160,
  steps: 1e9,
  /** Ids have 32 bits. */
  particles: 4e9,
  /** In seconds: 23 days, just under what a timer of Node can count. */
  timeout: 2e6,
  /** Combinations of swept values in one study. */
  variants: 1000,
  snapshots: 10_000,
  yaml: { bytes: 2 ** 20, depth: 32, aliases: 10_000 },
  /** A template, and whatever a program prints or writes for us that is held whole. */
  dataBytes: 128 * 2 ** 20,
  /** A file of particles or curves, which is read in pieces. */
  streamed: { bytes: 2 ** 38, lineBytes: 2 ** 29, rows: 2e8 },
  /** The whole particles or curves of one pin. Beyond this, a pin holds their summary alone. */
  pinnedBytes: 64 * 2 ** 20,
  /** Sources that are copied for each variant of a build. */
  buildCopy: { files: 100_000, bytes: 2 ** 31 },
  /** Particles or elements that a template may list. */
  listed: 2e6,
};
