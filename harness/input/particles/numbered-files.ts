// Files without a time whose names hold both a step and a rank, as o_<step>_<rank>.vtu does.
import { basename } from 'node:path';
import { InputError, listed } from '../input-error.ts';
import { type Likeness, NAMES_A_PART, likenessOf, sharedIds } from './likeness.ts';
import { FILE, type Frame, type Part, emptyPart } from './part.ts';

const NAMES_A_STEP =
  /(?<![a-z])(?:t|time|step|timestep|frame|snap|snapshot|cycle|iter|iteration)[\W_]*$/i;
export const NAMES_THE_END = /(?<![a-z])(?:final|end|last)(?![a-z])/i;
/** The numbers of ranks lie closer together than this, even if some ranks write no file. */
const RANK_GAP = 5;
/** So many pairs of files are tried, since those of a rank may be empty. */
const MOST_PAIRS = 16;

/** What the particles of two files say, where only one number of their names differs. */
type Evidence = Likeness | 'some ids repeat';

const numbersOf = ({ path }: Frame): number[] => basename(path).match(/\d+/g)?.map(Number) ?? [];
const wordsOf = ({ path }: Frame): string[] => basename(path).split(/\d+/);
const countOf = (parts: readonly Part[]): number => parts.reduce((sum, it) => sum + it.count, 0);

function valuesAt(frames: readonly Frame[], place: number): number[] {
  return [...new Set(frames.map((it) => numbersOf(it)[place] ?? NaN))].sort((a, b) => a - b);
}

function hasStrides(frames: readonly Frame[], place: number): boolean {
  const values = valuesAt(frames, place);
  return (
    values.length > 1 && values.slice(1).every((value, n) => value - (values[n] ?? NaN) >= RANK_GAP)
  );
}

/** Whether the numbers in the names go up in strides, as in 0, 100, 200. */
export function isNumberedLikeSteps(frames: readonly Frame[]): boolean {
  return frames.slice(0, 1).some((it) => numbersOf(it).some((_, n) => hasStrides(frames, n)));
}

/** Which numbers of the names vary. There are none if the names differ in their words too. */
function varyingPlaces(frames: readonly Frame[]): number[] {
  const [first] = frames;
  if (!first || new Set(frames.map((it) => wordsOf(it).join('/'))).size > 1) return [];
  return [...numbersOf(first).keys()].filter((place) => valuesAt(frames, place).length > 1);
}

/** An earlier frame is only evidence, and need not have every field. */
function partsIfReadable(frame: Frame | undefined): Part[] {
  try {
    return frame?.load().filter(({ count }) => count > 0) ?? [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Undefined if no two files with particles differ in this number alone. */
function evidenceAt(frames: readonly Frame[], place: number): Evidence | undefined {
  const following = new Map<string, Frame>();
  let pairs = 0;
  for (const frame of frames.toReversed()) {
    const others = numbersOf(frame).toSpliced(place, 1).join();
    const next = following.get(others);
    following.set(others, frame);
    if (!next) continue;
    if (++pairs > MOST_PAIRS) break;
    const [[a], [b]] = [partsIfReadable(frame), partsIfReadable(next)];
    if (!a || !b) continue;
    const likeness = likenessOf(a, b);
    // Many particles may have moved on to another rank between two steps.
    const repeats = a.columns.id && b.columns.id && sharedIds(a.columns.id, b.columns.id) > 0;
    return likeness === 'other ids' && repeats ? 'some ids repeat' : likeness;
  }
  return undefined;
}

/** Undefined if the files are all parts of one frame, or all frames of one part. */
function stepPlaceOf(
  pattern: string,
  frames: readonly Frame[],
  series: boolean | undefined,
): number | undefined {
  const [places, last] = [varyingPlaces(frames), frames.at(-1)];
  if (places.length < 2 || !last) return undefined;
  const evidence = new Map(places.map((place) => [place, evidenceAt(frames, place)]));
  const where = (...kinds: (Evidence | undefined)[]): number[] =>
    places.filter((place) => kinds.includes(evidence.get(place)));
  const words = wordsOf(last);
  const isDecimal = places.length === 2 && words[(places[0] ?? 0) + 1] === '.';
  // The two numbers of out_0.5.csv are one time.
  const alike = where('same particles', undefined, isDecimal ? 'same region and count' : undefined);
  if (alike.length === places.length) return undefined;

  const repeating = where('same particles');
  const ranks = where('other ids', 'apart');
  if (!series && repeating.length === 0)
    if (ranks.length === places.length || NAMES_THE_END.test(basename(pattern))) return undefined;
  const signs = [
    repeating,
    ranks.length === places.length - 1 ? where('some ids repeat') : [],
    places.filter((place) => NAMES_A_STEP.test(words[place] ?? '')),
  ];
  if (series && places.length === 2)
    signs.push(
      places.filter((place) => !ranks.includes(place)),
      places.filter((place) => !NAMES_A_PART.test(words[place] ?? '')),
      places.filter((place) => hasStrides(frames, place)),
      places.slice(0, 1),
    );
  const isTangled = repeating.length > 1 && places.length > 2;
  const step = isTangled ? undefined : signs.find((it) => it.length === 1)?.[0];
  if (step !== undefined) return step;
  const advice =
    places.length === 2
      ? 'Add series: true if one is the step and the other the rank'
      : 'Let the * match only the files of the last step';
  throw new InputError(
    `${pattern}: the files give no time, and ${places.length} numbers vary in names such as ${basename(last.path)}. Their particles do not tell which number is the step. ${advice}, or add series: false if all are to be joined.`,
  );
}

/** All ranks of the last step. Undefined if the names do not hold both a step and a rank. */
export function loadRanksOfLastStep(
  pattern: string,
  frames: readonly Frame[],
  series: boolean | undefined,
): Part[] | undefined {
  const place = stepPlaceOf(pattern, frames, series);
  if (place === undefined) return undefined;
  const [earlier = NaN, step = NaN] = valuesAt(frames, place).slice(-2);
  const filesAt = (value: number): Frame[] => frames.filter((it) => numbersOf(it)[place] === value);
  const [before, last] = [filesAt(earlier), filesAt(step)];
  const parts = last.flatMap((frame) => frame.load());
  if (last.length < before.length) {
    const [had, has] = [countOf(before.flatMap(partsIfReadable)), countOf(parts)];
    if (has < had)
      throw new InputError(
        `${pattern}: step ${earlier} has ${had} particles in ${before.length} files, and step ${step} has only ${has}, in ${listed(
          last.map(({ path }) => basename(path)),
          'and',
        )}. A rank may have stopped early. If none did, let the * match only the files of the last step.`,
      );
  }
  const shape = last
    .slice(0, 1)
    .flatMap((frame) => basename(frame.path).split(/(\d+)/))
    .map((piece, n) => {
      if (n === 2 * place + 1) return '<step>';
      return varyingPlaces(frames).includes((n - 1) / 2) ? '<rank>' : piece;
    });
  const note = `The files ${FILE} give no time, so their names are read as ${shape.join('')}, and all ranks of the last step, ${step}, are joined.`;
  return [...parts, { ...emptyPart(pattern), notes: [note] }];
}

/** The last file of a series, with a note if the others may be more than its earlier frames. */
export function loadLastFile(pattern: string, frames: readonly Frame[]): Part[] {
  const last = frames.at(-1);
  const parts = last?.load() ?? [];
  if (!last || frames.length < 2) return parts;
  const [[early], late] = [partsIfReadable(frames.at(-2)), parts.find(({ count }) => count > 0)];
  const likeness = early && late ? likenessOf(early, late) : 'unclear';
  const cause =
    likeness === 'other ids' || likeness === 'apart'
      ? 'the file before it seems to hold other particles'
      : varyingPlaces(frames).length !== 1 && 'their names differ in more than one number';
  if (!cause) return parts;
  const note = `Of the files ${FILE}, only ${basename(last.path)} is read, as series: true asks, though ${cause}. If they are parts of one frame, set series: false.`;
  return [...parts, { ...emptyPart(pattern), notes: [note] }];
}
