// Tecplot's ASCII data. Zones of one time are joined, and of a series the last time counts.
import { Lines } from '../tables/lines.ts';
import { errorAt, withFile } from '../tables/open-file.ts';
import { RowStore } from '../tables/row-store.ts';
import { cellDataNotes } from './arrays.ts';
import { LastFrame } from './last-frame.ts';
import { NAMES_A_PART, SERIES_ADVICE, likenessOf } from './likeness.ts';
import { FILE, type Frame, type Part, type Request, emptyPart } from './part.ts';
import { Selection } from './selection.ts';
import {
  type StampColumns,
  compareStamps,
  isStamped,
  stampColumnsOf,
  stampWording,
} from './stamps.ts';
import { readZone } from './tecplot-values.ts';
import { type Zone, indexZones, shapeOf, stampOf, titleOf } from './tecplot-zones.ts';

/** `further` are variables to read besides the fields, whose values then come last. */
function readSelected(
  lines: Lines,
  zone: Zone,
  request: Request,
  further: number[] = [],
): { selection: Selection; arrays: Float64Array[]; notes: string[] } {
  const { path } = lines;
  const shape = shapeOf(path, zone);
  const absent = [...shape.cellCentred, ...shape.passive];
  const sources = zone.variables.map((it, n) =>
    absent.includes(n) ? { ...it, name: '', label: '' } : it,
  );
  const notes = cellDataNotes(
    path,
    zone.variables.filter((_, n) => shape.cellCentred.includes(n)),
    request,
  );
  const selection = new Selection(path, sources, request, further);
  const indices = [...selection.choices.map(({ index }) => index), ...further];
  const shared = indices.find((n) => shape.shared.includes(n));
  if (shared !== undefined)
    throw errorAt(
      path,
      zone.line,
      `the zone shares ${zone.variables[shared]?.label ?? ''} with another zone. Write its values in every zone.`,
    );
  return { selection, arrays: readZone(lines, zone, shape, indices), notes };
}

function readZones(path: string, zones: readonly Zone[], request: Request): Part[] {
  return withFile(path, (file) => {
    const lines = new Lines(file);
    return zones.map((zone) => {
      if (zone.from === 0 && !shapeOf(path, zone).points) return emptyPart(path);
      const { selection, arrays, notes } = readSelected(lines, zone, request);
      const part = selection.partOf(arrays);
      return { ...part, notes: [...part.notes, ...notes] };
    });
  });
}

/** Where the time is one of the variables. */
function readByTimeVariable(
  path: string,
  zones: readonly Zone[],
  request: Request,
  stamps: StampColumns,
): Frame {
  return withFile(path, (file) => {
    const lines = new Lines(file);
    const further = [stamps.time ?? [], stamps.step ?? []].flat();
    let kept: { selection: Selection; store: RowStore; frames: LastFrame } | undefined;
    for (const zone of zones) {
      const { selection, arrays } = readSelected(lines, zone, request, further);
      if (!kept) {
        const store = new RowStore(lines, [...selection.choices.keys()]);
        const placeOf = (index?: number): number | undefined =>
          index === undefined ? undefined : selection.choices.length + further.indexOf(index);
        kept = {
          selection,
          store,
          frames: new LastFrame(store, {
            time: placeOf(stamps.time),
            step: placeOf(stamps.step),
            isGuess: false,
          }),
        };
      }
      const [row, count, unstamped] = [new Float64Array(arrays.length), arrays[0]?.length ?? 0, {}];
      for (let at = 0; at < count; at++) {
        for (let n = 0; n < row.length; n++) row[n] = arrays[n]?.[at] ?? NaN;
        kept.frames.add(row, unstamped);
      }
    }
    if (!kept) return { path, load: () => [] };
    const part = kept.selection.partOf(kept.store.columns());
    part.notes.push(
      ...kept.frames.check(
        path,
        `variable ${zones[0]?.variables[further.at(-1) ?? 0]?.label ?? ''}`,
      ),
    );
    return { path, ...kept.frames.latest, load: () => [part] };
  });
}

/** Zones that give no time are told to be frames or parts by their titles, or else by their points. */
function readUnstamped(path: string, zones: readonly Zone[], request: Request): Part[] {
  const last = zones.at(-1);
  if (!last || zones.length === 1 || request.series === false)
    return readZones(path, zones, request);
  const titles = zones.map(titleOf);
  const withNote = (parts: Part[], what: string): Part[] => [
    ...parts,
    { ...emptyPart(path), notes: [`The ${zones.length} zones of ${FILE} give no time. ${what}`] },
  ];
  // Titles that come round again, as in bar, wall, bar, wall, are the parts of each frame.
  const period = titles.indexOf(titles[0] ?? '', 1);
  const isCycle =
    period > 1 &&
    titles.length % period === 0 &&
    titles.every((title, n) => title === titles[n % period]);
  if (isCycle)
    return withNote(
      readZones(path, zones.slice(-period), request),
      `Their titles repeat, so the last ${period} are read as the last frame.`,
    );
  if (request.series) return readZones(path, [last], request);
  if (new Set(titles).size === titles.length && titles.every((title) => NAMES_A_PART.test(title)))
    return readZones(path, zones, request);

  const [before = emptyPart(path), final = emptyPart(path)] = readZones(
    path,
    zones.slice(-2),
    request,
  );
  const likeness = before.count > 0 && final.count > 0 ? likenessOf(before, final) : 'unclear';
  const stems = new Set(titles.map((title) => title.replace(/[\d\s.]+/g, '')));
  if (likeness === 'same particles') return [final];
  if (likeness === 'same region and count' && stems.size === 1)
    return withNote(
      [final],
      'They look like frames, so the last one is read. If they are parts of one frame, add series: false.',
    );
  const counts = zones.map((zone) => shapeOf(path, zone).points);
  const mayRepeat =
    zones.length > 3 && counts.some((count, n) => n < zones.length - 2 && count === counts.at(-1));
  if ((likeness === 'other ids' || likeness === 'apart') && !mayRepeat)
    return withNote(
      zones.length === 2 ? [before, final] : readZones(path, zones, request),
      'They hold different particles, so they are joined. If they are frames, add series: true.',
    );
  throw errorAt(
    path,
    last.line,
    `its ${zones.length} zones have no SOLUTIONTIME, and it cannot be told whether they are frames or parts of one. ${SERIES_ADVICE}`,
  );
}

export function openTecplot(path: string, request: Request): Frame {
  const zones = withFile(path, (file) => indexZones(new Lines(file)));
  const stamped = zones
    .map((zone) => ({ zone, stamp: stampOf(path, zone) }))
    .filter(({ stamp }) => isStamped(stamp));
  const last = zones.at(-1);
  if (last?.from === 0 && zones.length > 1 && shapeOf(path, last).points !== 0)
    throw errorAt(path, last.line, 'the last zone has no data.');
  const [first] = stamped;
  if (!first) {
    const variables = zones[0]?.variables ?? [];
    const stamps = stampColumnsOf(path, variables, request);
    const hasTime = isStamped(stamps) && !stamps.isGuess && request.series !== false;
    if (hasTime && zones.every((zone) => zone.variables.length === variables.length))
      return readByTimeVariable(path, zones, request, stamps);
    return { path, load: () => readUnstamped(path, zones, request) };
  }
  const latest = stamped
    .map(({ stamp }) => stamp)
    .reduce((a, b) => (compareStamps(b, a) > 0 ? b : a));
  const zonesAt = (when: typeof latest): Zone[] =>
    stamped.filter(({ stamp }) => compareStamps(stamp, when) === 0).map(({ zone }) => zone);
  const [final, initial] = [zonesAt(latest), zonesAt(first.stamp)];
  const notes: string[] = [];
  if (stamped.length < zones.length)
    notes.push(
      `Of the zones of ${FILE}, ${zones.length - stamped.length} without a time are left out, and those at ${stampWording(latest)} are read.`,
    );
  if (final.length < initial.length)
    notes.push(
      `The last frame of ${FILE} has ${final.length} zones, and the first has ${initial.length}.`,
    );
  const load = (): Part[] => {
    const parts = readZones(path, final, request);
    const [before, after] = parts.slice(-2);
    // A program may write its last frame twice, or give all frames one time.
    if (
      before?.count &&
      after?.count &&
      request.series !== false &&
      likenessOf(before, after) === 'same particles'
    ) {
      if (request.series) return [after];
      throw errorAt(
        path,
        final.at(-1)?.line ?? 0,
        `this zone has the time and the particles of the one before it. ${SERIES_ADVICE}`,
      );
    }
    return [...parts, { ...emptyPart(path), notes }];
  };
  return { path, ...latest, first: final.length < stamped.length ? first.stamp : undefined, load };
}
