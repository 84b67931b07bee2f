// How a record's points and checks belong together.
import { counted } from './format.ts';
import type { Point, RunRecord } from './record/schema.ts';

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

export type Identity = Pick<Point, 'case' | 'size' | 'solver' | 'workers' | 'launcher'> &
  Partial<Pick<Point, 'scaling' | 'maxSteps'>>;

/** What identifies a point from run to run: "taylor-bar/small/vertex-ghost/2/steps=50/mpirun". */
export function pointName(point: Identity, withSolver = true): string {
  const { size, solver, workers, launcher, scaling, maxSteps } = point;
  return [
    point.case,
    size,
    withSolver && solver,
    workers,
    scaling === 'weak' && 'weak',
    maxSteps !== undefined && `steps=${maxSteps}`,
    withSolver && launcher !== 'local' && launcher,
  ]
    .filter((part) => part !== false)
    .join('/');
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
  return groupBy(points, (point) => [point.case, point.size, point.scaling, point.maxSteps]).map(
    (members) => {
      const [{ case: name, size, scaling, maxSteps }] = members;
      const measured = members.filter(({ status }) => status === 'ok');
      const weak = scaling === 'weak' ? ', weak scaling' : '';
      const extents = new Set(bySolver(measured).map(([first]) => extentOf(first)));
      const limit = maxSteps === undefined ? '' : `, at most ${counted(maxSteps, 'step')}`;
      return {
        case: name,
        size,
        scaling,
        maxSteps,
        name: `${name} (${size}${weak}${limit})`,
        extent: extents.size === 1 ? [...extents].join('') : '',
        points: members,
        measured,
      };
    },
  );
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
  return (['case', 'size', 'scaling', 'maxSteps'] as const).every(
    (key) => item[key] === study[key],
  );
}
