// The files that a * matches: the last frame of a series counts, and the files of its ranks are joined.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, fileError } from '../input-error.ts';
import { NAMES_A_PART, SERIES_ADVICE, likenessOf } from './likeness.ts';
import {
  NAMES_THE_END,
  isNumberedLikeSteps,
  loadLastFile,
  loadRanksOfLastStep,
} from './numbered-files.ts';
import { FILE, type Frame, type Part, emptyPart } from './part.ts';
import { compareStamps, isStamped, stampWording } from './stamps.ts';

const NAMES_A_FRAME =
  /(?<![a-z])(?:t|time|step|timestep|frame|snap|snapshot|cycle|iter|iteration)[\W_\d]*\*/i;

/** In the order of their numbers, so that 9 comes before 10. */
export function filesMatching(path: string): string[] {
  const [folder, name] = [dirname(path), basename(path)];
  if (!name.includes('*')) return [path];
  const pieces = name.split('*').map((piece) => piece.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`^${pieces.join('.*')}$`);
  let names: string[];
  try {
    names = existsSync(folder) ? readdirSync(folder).filter((it) => pattern.test(it)) : [];
  } catch (error) {
    throw fileError('read', folder, error);
  }
  if (names.length === 0) throw new InputError(`There is no file like ${name} in ${folder}.`);
  return names
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((it) => join(folder, it));
}

/** Files that give no time are those of ranks, unless their names or particles speak of a series. */
function loadUnstamped(
  pattern: string,
  frames: readonly Frame[],
  series: boolean | undefined,
): Part[] {
  const ranks = series === false ? undefined : loadRanksOfLastStep(pattern, frames, series);
  if (ranks) return ranks;
  if (series) return loadLastFile(pattern, frames);
  const loaded = frames.map((frame) => frame.load());
  const parts = loaded.flat();
  const [a, b] = loaded.flatMap((own) => own.find(({ count }) => count > 0) ?? []).slice(-2);
  if (!a || !b || series === false) return parts;
  const [likeness, name] = [likenessOf(a, b), basename(pattern)];
  const namesRanks = NAMES_A_PART.test(
    name.replace(/(?<![a-z])(?:part|body|block)(?![a-z])/gi, ''),
  );
  const looksLikeFrames =
    isNumberedLikeSteps(frames) ||
    frames.some(({ pieces }) => pieces) ||
    (likeness === 'same region and count' && !NAMES_THE_END.test(name));
  const namesFrames = NAMES_A_FRAME.test(name) || (!namesRanks && looksLikeFrames);
  const isMixed = frames.some(({ pieces = [] }) =>
    pieces.some((piece) => frames.some(({ path }) => path === piece)),
  );
  if (isMixed)
    throw new InputError(
      `${pattern} matches both a file that lists pieces and those pieces. Name only the first.`,
    );
  if (
    likeness === 'same particles' ||
    (namesFrames && likeness !== 'other ids' && likeness !== 'apart')
  )
    throw new InputError(
      `${pattern}: ${basename(a.path)} and ${basename(b.path)} give no time, and may be two frames or the files of two ranks${likeness === 'same particles' ? ', though they hold the same particles' : ''}. ${SERIES_ADVICE}`,
    );
  if ((likeness !== 'same region and count' || namesRanks) && !namesFrames) return parts;
  const note = `The ${frames.length} files ${FILE} give no time, and are joined as those of ranks. If they are frames, add series: true.`;
  return [...parts, { ...emptyPart(pattern), notes: [note] }];
}

/** A rank that stopped early must not pass for an earlier frame. */
function refuseStraggler(
  pattern: string,
  last: readonly Frame[],
  before: readonly Frame[],
  order: readonly string[],
): void {
  const [[late], [early]] = [last, before];
  if (!late || !early) return;
  const startTogether = late.first && compareStamps(early.first ?? early, late.first) === 0;
  const isOutOfOrder =
    last.length === 1 &&
    order.indexOf(early.path) > order.indexOf(late.path) &&
    /\d/.test(basename(late.path)) &&
    basename(early.path).replace(/\d+/g, '') === basename(late.path).replace(/\d+/g, '');
  if (startTogether === true || last.length !== before.length || isOutOfOrder)
    throw new InputError(
      `${pattern}: ${basename(late.path)} ends at ${stampWording(late)} and ${basename(early.path)} at ${stampWording(early)}, and the files do not make up whole frames. A rank may have stopped early. ${SERIES_ADVICE}`,
    );
}

export interface LastFiles {
  parts: Part[];
  time?: number;
  pieces: string[];
}

/** Keeps no more than two frames at a time, since a table is loaded as it is opened. */
export function loadLastFrame(
  pattern: string,
  paths: readonly string[],
  open: (path: string) => Frame,
  series: boolean | undefined,
): LastFiles {
  const [unstamped, pieces]: [Frame[], string[]] = [[], []];
  let [last, before]: [Frame[], Frame[]] = [[], []];
  let times = 0;
  for (const path of paths) {
    const frame = open(path);
    pieces.push(...(frame.pieces ?? []));
    const [toLast, toBefore] = [last, before].map(([other]) =>
      other ? compareStamps(frame, other) : 1,
    ) as [number, number];
    if (!isStamped(frame) || series === false) unstamped.push(frame);
    else if (toLast === 0) last.push(frame);
    else {
      times++;
      if (toLast > 0) [last, before] = [[frame], last];
      else if (toBefore > 0) before = [frame];
      else if (toBefore === 0) before.push(frame);
    }
  }
  const [late] = last;
  if (!late)
    return { parts: loadUnstamped(pattern, unstamped, series), time: unstamped[0]?.time, pieces };
  const timeless = unstamped.find((frame) => frame.load().some(({ count }) => count > 0));
  if (timeless)
    throw new InputError(
      `${pattern}: ${basename(late.path)} is at ${stampWording(late)}, and ${basename(timeless.path)} gives no time. Let the * match only files of one kind, or add series: false to join them all.`,
    );
  if (series === undefined) refuseStraggler(pattern, last, before, paths);
  const parts =
    before.length === 0 && last.length > 1 && late.pieces?.length
      ? loadUnstamped(pattern, last, series)
      : last.flatMap((frame) => frame.load());
  // Two files at two times may also be two ranks, of which one is behind.
  const [early, [final]] = [before[0], parts];
  if (series === undefined && times === 2 && last.length === 1 && early && final?.count) {
    const [initial] = early.load();
    const likeness = initial?.count ? likenessOf(initial, final) : 'unclear';
    if (likeness === 'other ids' || likeness === 'apart')
      throw new InputError(
        `${pattern}: ${basename(late.path)} is at ${stampWording(late)} and ${basename(early.path)} at ${stampWording(early)}, but they hold different particles. A rank may have stopped early. ${SERIES_ADVICE}`,
      );
  }
  if (early && last.length < before.length) {
    const note = `Of the files ${FILE}, ${before.length} end at ${stampWording(early)} and are left out, and the last frame, at ${stampWording(late)}, has only ${last.length}. A rank may have stopped early.`;
    return { parts: [...parts, { ...emptyPart(pattern), notes: [note] }], time: late.time, pieces };
  }
  return { parts, time: late.time, pieces };
}
