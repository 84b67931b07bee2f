// From the flags of `bench run`, as typed, to a suite and what overrides it.
import { parseCommandString } from 'execa';
import { loadCase } from './cases/case.ts';
import { knownNames } from '../input/catalogue.ts';
import { NOT_NEGATIVE, POSITIVE, type Range, readQuantity } from '../input/fields.ts';
import { Errors, InputError, unknownName } from '../input/input-error.ts';
import { LIMITS } from '../input/limits.ts';
import { chooseSolver } from '../runners/index.ts';
import { type Suite, loadSuite, suiteOfCases } from './suite.ts';
import { LAUNCHER_NAMES, type Launcher } from '../launchers/launchers.ts';
import type { Overrides } from './plan.ts';

export interface RunFlags {
  suite?: string;
  case?: string[];
  solver?: string[];
  size?: string;
  workers?: string;
  repeats?: string;
  steps?: string;
  launcher: string;
  launcherArgs?: string;
  latency?: string;
  bandwidth?: string;
  baselines?: string;
  timeout?: string;
  out: string;
  json?: boolean;
  junit?: string;
  markdown?: string;
  resume?: string | true;
  sweep?: string[];
  snapshots?: string;
  dryRun?: boolean;
}

export function wholeNumber(flag: string, text: string, limit: number): number {
  const value = /^\s*\d+(e\d+)?\s*$/i.test(text) ? Number(text) : NaN;
  if (value >= 1 && value <= limit) return value;
  throw new InputError(`--${flag} takes a whole number from 1 to ${limit}, got "${text}".`);
}

function amount(flag: string, text: string, si: string, range: Range): number {
  const value = readQuantity(text, si, range);
  if (typeof value === 'string') throw new InputError(`--${flag} ${value}`);
  return value;
}

/** Reads --min-change, as 5% or 0.05. */
export function minimumChange(text = '5%'): number {
  return amount('min-change', text, '', { atLeast: 0, below: 1 });
}

/** Reads endTime=40us,80us. */
function sweepOf(text: string): [string, string[]] {
  const [path = '', list = ''] = text.split(/=(.*)/s).map((part) => part.trim());
  const values = list.split(',').map((value) => value.trim());
  if (path !== '' && !values.includes('')) return [path, values];
  throw new InputError(
    `--sweep takes a parameter and its values, as in endTime=40us,80us. Got "${text}".`,
  );
}

function launcherOf({ launcher, launcherArgs = '' }: RunFlags): Launcher {
  const name = LAUNCHER_NAMES.find((candidate) => candidate === launcher);
  if (!name) throw unknownName('launcher', launcher, LAUNCHER_NAMES);
  const args = parseCommandString(launcherArgs);
  if (name === 'local' && args.length > 0)
    throw new InputError('--launcher-args needs --launcher mpirun or srun.');
  return { name, args };
}

/** Throws one InputError with all that is wrong with the flags and the files that they name. */
export function readFlags(flags: RunFlags): { suite: Suite; overrides: Overrides } {
  const errors = new Errors();
  const each = <Value>(
    texts: string[] | undefined,
    read: (text: string) => Value,
  ): Value[] | undefined => texts?.flatMap((text) => errors.attempt(() => read(text)));
  const one = <Value>(
    text: string | undefined,
    read: (text: string) => Value,
  ): Value | undefined => (text === undefined ? undefined : each([text], read)?.[0]);
  const count = (flag: 'repeats' | 'steps' | 'snapshots'): number | undefined =>
    one(flags[flag], (text) => wholeNumber(flag, text, LIMITS[flag]));

  const sweep = each(flags.sweep, sweepOf);
  const overrides: Overrides = {
    cases: each(flags.case, loadCase),
    solvers: each(flags.solver, chooseSolver),
    size: flags.size,
    workers: each(flags.workers?.split(','), (text) =>
      wholeNumber('workers', text, LIMITS.workers),
    ),
    ...{ repeats: count('repeats'), steps: count('steps'), snapshots: count('snapshots') },
    timeout: one(flags.timeout, (text) =>
      amount('timeout', text, 's', { ...POSITIVE, atMost: LIMITS.timeout }),
    ),
    latency: one(flags.latency, (text) => amount('latency', text, 's', NOT_NEGATIVE)),
    bandwidth: one(flags.bandwidth, (text) => amount('bandwidth', text, 'B/s', POSITIVE)),
    launcher: errors.attempt(() => launcherOf(flags))[0],
    baselines: flags.baselines,
    sweep: sweep && Object.fromEntries(sweep),
  };
  const suite = one(flags.suite, loadSuite) ?? (overrides.cases && suiteOfCases(overrides.cases));
  errors.throwAny();
  if (suite) return { suite, overrides };
  throw new InputError(
    `Say what to run, with --suite or --case. Suites: ${knownNames('suite').join(', ')}.`,
  );
}
