// Times in several parts, as `time`, Slurm and Python print them.
import { InputError } from '../../input/input-error.ts';

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
/** 1:23.4, 1:02:03, 2-03:04:05 and "2 days, 3:04:05" */
const CLOCK = new RegExp(
  String.raw`(?<![\d.:])(?:(\d+)(?:-| days?, ))?(?:(\d+):)?(\d+):(?=[0-5]\d(?!\d))${PART}(?![\d:])`,
  'g',
);
/** 0m1.250s and "1 h 2 min 3 s" */
const NAMED = new RegExp(
  `(?<![\\d.])(?=\\d)${[
    'd(?:ays?)?',
    'h(?:ours?|rs?)?',
    'm(?:in(?:ute)?s?)?',
    's(?:ec(?:ond)?s?)?',
    'ms(?:ec)?',
  ]
    .map((unit) => `(?:${PART} ?${unit}(?![A-Za-z])(?:[,:]? ?(?=\\d))?)?`)
    .join('')}`,
  'g',
);
const SECONDS_IN = [86_400, 3600, 60, 1, 0.001];

/** In seconds, if the characters from `start` to `end` are within such a time, or hold it. */
export function durationAround(line: string, start: number, end: number): number | undefined {
  for (const match of [...line.matchAll(CLOCK), ...line.matchAll(NAMED)]) {
    const parts: (string | undefined)[] = match.slice(1);
    const matchEnd = match.index + match[0].length;
    const isAround =
      match.index <= start && start < matchEnd && !/\d/.test(line.slice(matchEnd, end));
    if (!isAround || parts.filter((part) => part !== undefined).length < 2) continue;
    // In "1.5 s, 20 ms per step", the second time is another one.
    if (/[.,]\d+ ?[a-z]+\W*\d/.test(match[0]) || /^(?: per | each|\/)/.test(line.slice(matchEnd)))
      continue;
    if (/^(?:\d+-)?\d+:\d+$/.test(match[0]))
      throw new InputError(
        `it is "${match[0]}", which may be hours and minutes, or minutes and seconds.`,
      );
    const seconds = SECONDS_IN.reduce(
      (sum, factor, n) => sum + factor * Number(parts[n]?.replace(',', '.') ?? 0),
      0,
    );
    return (
      Number(seconds.toPrecision(15)) * (/(?:^|[\s=:])-$/.test(line.slice(0, match.index)) ? -1 : 1)
    );
  }
  return undefined;
}
