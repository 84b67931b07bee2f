// The verdict and what was found, in words. Every format starts with these.
import { worstOf } from './check-table.ts';
import {
  metricOf,
  workersWording,
  failureWording,
  pointWording,
  runner,
  subjectOf,
  wordingOf,
} from './check-wording.ts';
import {
  bytes,
  capitalised,
  counted,
  fixed,
  inWords,
  percent,
  significant,
  withUnit,
} from './format.ts';
import { type Study, bySolver, groupBy, timedStudiesOf } from './groups.ts';
import { projectedPoints } from './rank-tables.ts';
import type { Point, RunRecord } from './record/schema.ts';
import { didOtherWork, isOwnDeck, isReference } from './record/point-key.ts';
import { referenceWording } from './tables.ts';

export interface Finding {
  tone: 'bad' | 'caution' | 'plain';
  text: string;
}

const MAX_FAILURES = 8;
const MAX_VALUES = 4;
/** An interval wider than this share of its median earns a warning. */
const NOISY = 0.15;

export const plain = (text: string): Finding => ({ tone: 'plain', text });
export const bad = (text: string): Finding => ({ tone: 'bad', text });
export const caution = (text: string): Finding => ({ tone: 'caution', text });

export function atMost(count: number, findings: readonly Finding[]): Finding[] {
  const next = findings[count];
  const more = next
    ? [{ ...next, text: `${findings.length - count} more are in the tables.` }]
    : [];
  return [...findings.slice(0, count), ...more];
}

/** The verdict, any remarks, and how many checks came to each end. */
export function tally(
  { verdict, checks }: { verdict: string; checks: readonly { verdict: string }[] },
  ...remarks: (string | false)[]
): string {
  const count = (wanted: string): number => checks.filter((it) => it.verdict === wanted).length;
  const parts = [
    ...remarks,
    count('fail') > 0 && `${counted(count('fail'), 'check')} failed`,
    count('inconclusive') > 0 && `${count('inconclusive')} inconclusive`,
    (count('pass') > 0 || !remarks.some(Boolean)) && `${counted(count('pass'), 'check')} passed`,
    count('skipped') > 0 && `${count('skipped')} skipped`,
  ];
  return `${capitalised(verdict)}: ${parts.filter(Boolean).join(', ')}.`;
}

export function headline(record: RunRecord): string {
  const { points, trialsLeft } = record;
  const broken = points.filter(({ status }) => status !== 'ok').length;
  return tally(
    record,
    broken > 0 && `${broken} of ${counted(points.length, 'point')} did not finish`,
    broken === 0 &&
      record.checks.every(({ verdict }) => verdict === 'skipped') &&
      'nothing was checked',
    trialsLeft > 0 && `stopped with ${counted(trialsLeft, 'trial')} left`,
  );
}

function failures({ points, checks }: RunRecord): Finding[] {
  const broken = groupBy(
    points.filter(({ status }) => status !== 'ok'),
    (point) => [point.case, point.size, point.reason],
  ).map(([point, ...alike]) => {
    const others = alike.length > 0 ? ` and ${counted(alike.length, 'other point')}` : '';
    return `${pointWording(point)}${others}: ${point.reason ?? point.status}`;
  });
  // One line for each case and kind, on its first metric: the tables have the rest.
  const failed = groupBy(
    checks.filter(({ verdict }) => verdict === 'fail'),
    (check) => [subjectOf(check), check.kind],
  ).map((alike) => {
    const [check] = alike;
    const others =
      alike.length > 1
        ? ` ${counted(alike.length - 1, `other ${check.kind} check`)} of it failed too.`
        : '';
    return `${pointWording(check)}: ${failureWording(check)}${others}`;
  });
  return atMost(MAX_FAILURES, [...broken, ...failed].map(bad));
}

/** What could not be decided, and what was not checked although it was asked for. */
function doubts({ checks }: RunRecord): Finding[] {
  const open = groupBy(
    checks.filter(({ verdict }) => verdict === 'inconclusive'),
    ({ metric, solver }) => [metric, solver],
  );
  const skipped = groupBy(
    checks.filter(
      ({ verdict, reason }) => verdict === 'skipped' && reason !== 'the point did not finish',
    ),
    ({ reason }) => reason,
  ).map(
    (alike) =>
      `Not checked: ${[...new Set(alike.map(metricOf))].join(', ')}. ${capitalised(alike[0].reason ?? '')}.`,
  );
  const lines = open.map(
    ([check]) => `${pointWording(check)}: ${check.reason ?? metricOf(check)}.`,
  );
  return [...atMost(MAX_VALUES, lines.map(caution)), ...skipped.map(caution)];
}

/** Only where every such check of the case passed. */
function agreement({ checks }: RunRecord): Finding[] {
  const truths: Record<string, string> = { experiment: 'experiment', exact: 'the exact solution' };
  const outside = checks.filter(({ kind, verdict }) => kind in truths && verdict !== 'skipped');
  return groupBy(outside, (check) => [subjectOf(check), check.kind])
    .filter((alike) => alike.every(({ verdict }) => verdict === 'pass'))
    .map((alike) => {
      const values = groupBy(alike, ({ metric }) => metric)
        .map(worstOf)
        .map((worst) => {
          const { actual, expected } = wordingOf(worst);
          return `${inWords(worst.metric)} ${actual}${worst.expected === 0 ? '' : ` against ${expected}`}`;
        });
      const what =
        values.length > MAX_VALUES ? ` in ${values.length} metrics` : `: ${values.join(', ')}`;
      return plain(`${subjectOf(alike[0])} agrees with ${truths[alike[0].kind] ?? ''}${what}.`);
    });
}

function removals({ points }: RunRecord): Finding[] {
  const eroded = points.filter(({ physics }) => (physics?.removedMass ?? 0) > 0);
  return groupBy(eroded, (point) => [subjectOf(point), point.method]).map(([point]) =>
    plain(
      `${subjectOf(point)}: ${point.solver} removed ${percent(point.physics?.removedFraction, 1)} of the mass.`,
    ),
  );
}

function convergence({ convergence: studies }: RunRecord): Finding[] {
  return studies
    .filter(({ isError }) => !isError)
    .map(({ case: name, metric, unit, extrapolated, gci }) => {
      const subject = `The ${inWords(metric)} of ${name}`;
      if (extrapolated === null)
        return caution(
          `${subject} does not settle over these grids, so it cannot be extrapolated.`,
        );
      return plain(
        `${subject} extrapolates to ${withUnit(extrapolated, unit)}; the finest grid is likely within ${percent(gci, 2)} of it.`,
      );
    });
}

function projections(study: Study): Finding[] {
  const largest = bySolver(projectedPoints(study)).flatMap((points) => points.slice(-1));
  const values = largest.flatMap((point) => {
    const efficiency = point.projected?.efficiency;
    return efficiency == null
      ? []
      : `${percent(efficiency)} for ${point.solver} on ${counted(point.workers, 'rank')}`;
  });
  if (values.length === 0) return [];
  return [
    plain(
      `Projected, not measured: with a core for each rank, ${study.name} would reach an efficiency of ${values.join(' and ')}.`,
    ),
  ];
}

function fastest(subject: string, measured: readonly Point[]): Finding[] {
  const [best] = measured
    .filter((point) => !point.oversubscribed && point.nsPerParticleStep != null)
    .toSorted((a, b) => (a.nsPerParticleStep ?? 0) - (b.nsPerParticleStep ?? 0));
  if (!best) return [];
  const cost = `${significant(best.nsPerParticleStep ?? NaN)} ns per particle-step`;
  const gain =
    !isReference(best) && best.speedup != null
      ? `, ${fixed(best.speedup, 2)}× its speed on ${referenceWording([best]) ?? ''} (${percent(best.efficiency)} efficiency)`
      : '';
  const overlaps = (point: Point): boolean =>
    point !== best &&
    !point.oversubscribed &&
    (point.secondsInterval?.low ?? Infinity) <= (best.secondsInterval?.high ?? 0);
  const rivals = measured.filter(overlaps).length;
  const doubt =
    rivals > 0
      ? ` Its interval overlaps ${rivals === 1 ? 'that' : 'those'} of ${counted(rivals, 'other point')}.`
      : best.seconds.length === 1
        ? ' That is a single trial.'
        : '';
  const ran = measured.length > 1 ? 'ran fastest' : 'ran';
  return [
    plain(
      `${subject} ${ran} ${isOwnDeck(best) ? `on ${workersWording(best)}` : `with ${runner(best)}`}: ${cost}${gain}.${doubt}`,
    ),
  ];
}

/** A particle-step of one method is not that of another, so each has its own winner. */
function speed({ name, measured }: Study): Finding[] {
  const methods = groupBy(measured, ({ method }) => method);
  return methods.flatMap((points) =>
    fastest(methods.length > 1 && points.length > 1 ? `Within its method, ${name}` : name, points),
  );
}

function memory({ name, measured, scaling }: Study): Finding[] {
  if (scaling === 'weak') return [];
  const growths = bySolver(measured).flatMap((points) => {
    const [first, last] = [points[0], points.at(-1)];
    if (!last?.allocatedBytes || !first.allocatedBytes || last === first) return [];
    const growth = last.allocatedBytes / first.allocatedBytes - 1;
    const change = `${growth < 0 ? '' : '+'}${percent(growth)} on ${last.workers}`;
    return [
      `${first.solver} ${bytes(first.allocatedBytes)} on ${counted(first.workers, 'worker')}, ${change}`,
    ];
  });
  return growths.length > 0 ? [plain(`Memory allocated for ${name}: ${growths.join('; ')}.`)] : [];
}

function cautions({ machine, points }: RunRecord): Finding[] {
  const oversubscribed = points.filter((point) => point.oversubscribed).length;
  const noisy = points.filter(({ secondsInterval: interval, medianSeconds, oversubscribed }) => {
    return (
      !oversubscribed && interval && interval.high - interval.low > NOISY * (medianSeconds ?? 0)
    );
  }).length;
  const load = machine.load ?? 0;
  const cores = counted(machine.usableCores, 'usable core');
  return [
    oversubscribed > 0 &&
      `Oversubscribed, with more workers than cores: ${counted(oversubscribed, 'point')}. Such wall times say nothing about scaling.`,
    noisy > 0 &&
      `The timings of ${counted(noisy, 'point')} spread by more than ${percent(NOISY)}. More repeats or a quieter machine would narrow them.`,
    load > 0.5 * machine.usableCores &&
      `The load average was ${fixed(load, 1)} on ${cores} at the start. If that work went on, it slowed this run.`,
  ].flatMap((text) => (text ? [caution(text)] : []));
}

export function findingsOf(record: RunRecord): Finding[] {
  const studies = timedStudiesOf(record);
  return [
    ...failures(record),
    ...doubts(record),
    ...agreement(record),
    ...removals(record),
    ...convergence(record),
    ...studies
      .map((study) => ({
        ...study,
        measured: study.measured.filter((point) => !didOtherWork(point, record.checks)),
      }))
      .flatMap(speed),
    ...studies.flatMap(projections),
    ...studies.flatMap(memory),
    ...(record.gate ? [] : cautions(record)),
    ...record.notes.map(caution),
  ];
}
