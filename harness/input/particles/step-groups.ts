// The last of the groups of an HDF5 file that has one for each step, as H5Part's Step#0, Step#1 and so on.
import { NAMES_A_PART } from './likeness.ts';
import type { Stamp } from './part.ts';
import { compareStamps, isStamped } from './stamps.ts';

/** Such as Gadget's PartType0 and PartType1, which stand side by side at one time. */
const NAMES_A_KIND = /type|species|phase|level|patch/i;

export interface StepGroup {
  path: string;
  stamp: Stamp;
}

export interface LastGroup extends StepGroup {
  by: 'time' | 'step' | 'number';
}

export const withoutNumbers = (path: string): string => path.replace(/\d+/g, '#');

function onlyLatest(groups: readonly StepGroup[]): StepGroup | undefined {
  const [last, before] = groups.toSorted((a, b) => compareStamps(b.stamp, a.stamp));
  return last && before && compareStamps(last.stamp, before.stamp) > 0 ? last : undefined;
}

/** Undefined if the groups may be parts of one frame, as those of ranks or materials are. */
export function lastGroupOf(
  groups: readonly StepGroup[],
  series: boolean | undefined,
): LastGroup | undefined {
  if (series === false) return undefined;
  if (groups.every(({ stamp }) => isStamped(stamp))) {
    const last = onlyLatest(groups);
    if (last) return { ...last, by: last.stamp.step === undefined ? 'time' : 'step' };
    if (!series) return undefined;
  }
  if (new Set(groups.map(({ path }) => withoutNumbers(path))).size > 1) return undefined;
  const pieces = groups.map(({ path }) => path.split(/(\d+(?:\.\d+)?(?:e[-+]?\d+)?)/));
  const [first = []] = pieces;
  const [place, other] = [...first.keys()].filter((n) => pieces.some((it) => it[n] !== first[n]));
  if (place === undefined || other !== undefined) return undefined;
  const word = first[place - 1]?.split('/').at(-1) ?? '';
  if (!series && (NAMES_A_PART.test(word) || NAMES_A_KIND.test(word))) return undefined;
  const last = onlyLatest(
    groups.map(({ path }, n) => ({ path, stamp: { step: Number(pieces[n]?.[place]) } })),
  );
  return last && { ...last, by: 'number' };
}
