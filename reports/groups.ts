// How a record's points and checks belong together.
import { counted } from './format.ts';
import type { Point, RunRecord } from './record/schema.ts';
import { studyKey } from './record/point-key.ts';
import { subjectOf } from './check-wording.ts';

/** Groups in the order of their first members. No group is empty. */
export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown,
): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The points that ran one model, and so can be compared. */
export interface Study {
  case: string;
  size: string;
  scaling: Point['scaling'];
  maxSteps?: number;
  /** "taylor-bar (small)" */
  name: string;
  /** That of its points, if they agree on it. */
  extent: string;
  points: Point[];
  /** Those that finished. */
  measured: Point[];
}

/** "21,172 particles, 737 steps" */
export function extentOf({ particles, elements, steps, workers, scaling }: Point): string {
  const noun = elements === particles ? 'element' : 'particle';
  const model =
    particles &&
    (scaling === 'weak'
      ? `${counted(Math.round(particles / workers), noun)} a worker`
      : counted(particles, noun));
  return [model, steps && counted(steps, 'step')].filter(Boolean).join(', ');
}

export function studiesOf({ points }: RunRecord): Study[] {
  return groupBy(points, studyKey).map((members) => {
    const [{ case: name, size, scaling, maxSteps }] = members;
    const measured = members.filter(({ status }) => status === 'ok');
    const extents = new Set(bySolver(measured).map(([first]) => extentOf(first)));
    const limit = maxSteps !== undefined && `at most ${counted(maxSteps, 'step')}`;
    return {
      case: name,
      size,
      scaling,
      maxSteps,
      name: subjectOf({ case: name, size }, scaling === 'weak' && 'weak scaling', limit),
      extent: extents.size === 1 ? [...extents].join('') : '',
      points: members,
      measured,
    };
  });
}

/** A gate's single trials are no timings. */
export function timedStudiesOf(record: RunRecord): Study[] {
  return record.gate ? [] : studiesOf(record);
}

export function bySolver(points: readonly Point[]): [Point, ...Point[]][] {
  return groupBy(points, ({ solver }) => solver);
}

export function isAbout(
  study: Study,
  item: Pick<Study, 'case' | 'size' | 'scaling' | 'maxSteps'>,
): boolean {
  return studyKey(item) === studyKey(study);
}
