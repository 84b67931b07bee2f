// A suite, and the flags that override it, become the points to measure.
import { basename } from 'node:path';
import { groupBy } from '../../reports/groups.ts';
import type { Machine, Network } from '../../reports/record/schema.ts';
import type { Case } from './cases/case.ts';
import { Errors, InputError } from '../input/input-error.ts';
import type { SolverChoice } from '../runners/index.ts';
import type { Study, Suite } from './suite.ts';
import { type Sweep, variantsOf } from './sweep.ts';
import type { Launcher } from '../launchers/launchers.ts';
import { DEFAULT_NETWORK } from '../statistics/projection.ts';
import { LEFT_OUT, type PlannedPoint, pointsOf } from './study.ts';

export type { PlannedPoint };

const DEFAULT_REPEATS = 3;

export interface Overrides {
  cases?: Case[];
  solvers?: SolverChoice[];
  size?: string;
  workers?: number[];
  repeats?: number;
  steps?: number;
  timeout?: number;
  baselines?: string;
  launcher?: Launcher;
  latency?: number;
  bandwidth?: number;
  sweep?: Sweep;
  snapshots?: number;
}

export interface Plan {
  suite: string;
  gate: boolean;
  materialTests: boolean;
  /** The folder that the user named. */
  baselines: string | undefined;
  points: PlannedPoint[];
  repeats: number;
  timeout: number | undefined;
  network: Network;
  /** How many parts of each run to write the state after. */
  snapshots: number | undefined;
  /** About the user's files. They are among the notes too. */
  warnings: string[];
  notes: string[];
}

/** A case that the suite has keeps its own studies; any other takes the settings of the first. */
function studiesFor(suite: Suite, cases: Case[] | undefined): Study[] {
  if (!cases) return suite.studies;
  for (const [first, ...others] of groupBy(cases, ({ name }) => name)) {
    if (others.length > 0)
      throw new InputError(`Two cases are named ${first.name}. Give each its own name.`);
  }
  return cases.flatMap((chosen) => {
    const own = suite.studies.filter((study) => study.case.name === chosen.name);
    return (own.length > 0 ? own : suite.studies.slice(0, 1)).map((study) => {
      const size =
        study.size !== undefined && chosen.sizes.includes(study.size) ? study.size : undefined;
      return {
        ...study,
        case: chosen,
        size,
        converge: own.length > 0 ? study.converge : undefined,
        sweep: own.length > 0 ? study.sweep : undefined,
      };
    });
  });
}

/** With `--size`, the cases that lack it are left out, unless that is all of them. */
function withSize(studies: Study[], size: string | undefined, notes: Set<string>): Study[] {
  if (size === undefined) return studies;
  const able = studies.filter((study) => study.case.sizes.includes(size));
  if (able.length === 0) return studies.map((study) => ({ ...study, size }));
  for (const study of studies.filter((it) => !able.includes(it))) {
    notes.add(`${LEFT_OUT}${study.case.name}, which has no size ${size}.`);
  }
  return able.map((study) => ({ ...study, size }));
}

function swept(study: Study, sweep: Sweep | undefined): Study[] {
  const all = { ...study.sweep, ...sweep };
  if (Object.keys(all).length === 0) return [study];
  return variantsOf(all).map((values) => ({
    ...study,
    case: study.case.varied(values, study.size),
  }));
}

/** Points of one study ran the same model, or under weak scaling, refinements of it. */
export function studyKey({ case: { name }, size, scaling, task }: PlannedPoint): string {
  return JSON.stringify([name, size, scaling, task.maxSteps]);
}

/** Points with the same key end in the same state. */
export function pictureKey(point: PlannedPoint): string {
  return `${studyKey(point)} ${point.choice.method}`;
}

/** Points of one series differ in their workers alone. */
export function seriesKey(point: PlannedPoint): string {
  return `${studyKey(point)} ${point.choice.label}`;
}

export function makePlan(suite: Suite, overrides: Overrides, machine: Machine): Plan {
  const notes = new Set(suite.notes);
  const studies = withSize(studiesFor(suite, overrides.cases), overrides.size, notes);
  const programs = [overrides.solvers, ...studies.map(({ solvers }) => solvers)].flatMap(
    (choices = []) => choices.flatMap(({ program }) => program ?? []),
  );
  const errors = new Errors();
  const points = studies
    .flatMap((study) => errors.attempt(() => swept(study, overrides.sweep)).flat())
    .flatMap((study) =>
      errors.attempt(() => pointsOf(study, { overrides, machine, programs, notes })).flat(),
    );
  errors.throwAny();
  if (overrides.solvers?.some((choice) => !points.some((point) => point.choice === choice))) {
    const reasons = [...notes].filter((note) => note.startsWith(LEFT_OUT));
    throw new InputError(reasons.map((note) => note.slice(LEFT_OUT.length)).join('\n'));
  }
  for (const [first, ...others] of groupBy(programs, ({ name }) => name)) {
    const other = others.find(
      ({ folder, source }) =>
        folder !== first.folder || basename(source) !== basename(first.source),
    );
    if (other)
      throw new InputError(
        `${first.source} and ${other.source} are both named ${first.name}. Give each its own name.`,
      );
  }
  const warnings = [
    ...new Set(
      points.flatMap((it) => [...it.case.warnings, ...(it.choice.program?.warnings ?? [])]),
    ),
  ];
  return {
    suite: suite.name,
    gate: suite.gate ?? false,
    materialTests: (suite.materialTests ?? false) && !overrides.cases,
    baselines: overrides.baselines,
    points: groupBy(points, (point) => [seriesKey(point), point.task.workers]).map(
      (alike) => alike.find(({ converge }) => converge.length > 0) ?? alike[0],
    ),
    repeats: overrides.repeats ?? suite.repeats ?? DEFAULT_REPEATS,
    timeout: overrides.timeout ?? suite.timeout,
    network: {
      latencySeconds: overrides.latency ?? suite.latency ?? DEFAULT_NETWORK.latencySeconds,
      bytesPerSecond: overrides.bandwidth ?? suite.bandwidth ?? DEFAULT_NETWORK.bytesPerSecond,
    },
    snapshots: overrides.snapshots,
    warnings,
    notes: [...warnings, ...notes],
  };
}
