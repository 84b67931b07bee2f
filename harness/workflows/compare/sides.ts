// From the flags of `compare` and `bisect` to two sides that are ready to take turns.
import { resolve } from 'node:path';
import { printable } from '../../../reports/text.ts';
import { LIMITS } from '../../input/limits.ts';
import {
  type RunFlags,
  minimumChange,
  readPrecision,
  sliceSeconds,
  wholeNumber,
} from '../../plan/flags.ts';
import type { Sides } from './rounds.ts';
import { type SideSetup, withSide } from './side.ts';
import { checkOwnCode, checkSeparatePrograms } from './same-program.ts';

export interface CompareFlags extends RunFlags {
  minChange?: string;
  commits?: boolean;
  solvers?: boolean;
  html?: string;
}

export interface ComparisonContext {
  stop: AbortSignal;
  /** Where programs' trials keep their logs. */
  folder: string;
  /** The user's own, where the sides are two commits of it. */
  checkout?: string;
}

export function say(line: string): void {
  console.error(printable(line));
}

/** Reads the flags at once, so that a bad one is refused before anything is built. */
export function sidesFrom(
  flags: CompareFlags,
  { stop, folder, checkout }: ComparisonContext,
): <Result>(
  base: SideSetup,
  head: SideSetup,
  use: (sides: Sides) => Promise<Result>,
) => Promise<Result> {
  const acrossSolvers = flags.solvers ?? false;
  const options = { minChange: minimumChange(flags.minChange), interleaved: true, acrossSolvers };
  const repeats =
    flags.repeats === undefined ? undefined : wholeNumber('repeats', flags.repeats, LIMITS.repeats);
  const timing = { repeats, slice: sliceSeconds(flags.slice), ...readPrecision(flags) };
  return (before, after, use) =>
    withSide(before, { stop, acrossSolvers, folder: resolve(folder, 'base') }, (base) =>
      withSide(after, { stop, acrossSolvers, folder: resolve(folder, 'head') }, (head) =>
        use({
          base,
          head,
          options,
          ...timing,
          say,
          caveats:
            checkout === undefined
              ? []
              : [
                  ...checkSeparatePrograms(base.plan, head.plan, checkout),
                  ...(before.entry === after.entry ? checkOwnCode(after, head.plan) : []),
                ],
        }),
      ),
    );
}
