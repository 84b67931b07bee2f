import { ABSENT, bytes, counted, whole } from '../../reports/format.ts';
import { groupBy } from '../../reports/groups.ts';
import { numbers, words } from '../../reports/tables.ts';
import { printable, tableText } from '../../reports/text.ts';
import { estimateSteps, memoryFailureOf } from '../runners/built-in/size-limits.ts';
import type { Plan, PlannedPoint } from '../plan/plan.ts';
import { trialsOf } from '../schedule/trials.ts';
import { commandsOf } from '../runners/program/commands.ts';
import { externalOf, subjectOf } from '../workflows/run/points.ts';

interface Preview extends ReturnType<typeof subjectOf> {
  workers: number;
  launcher: string;
  particles?: number;
  estimatedSteps?: number;
  estimatedBytes?: number;
  /** Why it will not fit. */
  reason?: string;
  command?: string[];
}

function previewOf(point: PlannedPoint): Preview {
  const { task, choice, launcher } = point;
  const about = { ...subjectOf(point), workers: task.workers, launcher: launcher.name };
  const external = externalOf(point);
  if (!choice.solver) return { ...about, command: external && commandsOf(external, task).command };
  const reason = memoryFailureOf(task)?.reason;
  return {
    ...about,
    // Counting takes long where there are too many to fit.
    particles: reason === undefined ? choice.solver.countModel(task.problem).particles : undefined,
    estimatedSteps: Math.ceil(estimateSteps(task)),
    estimatedBytes: Math.round(choice.solver.memoryNeeded(task).total),
    reason,
  };
}

export function showPlan(plan: Plan, { json }: { json?: boolean }): void {
  const { suite, repeats, notes } = plan;
  const [points, trials] = [plan.points.map(previewOf), trialsOf(plan).length];
  const count = (value: number | undefined): string =>
    value === undefined ? ABSENT : whole(value);
  const table = tableText({
    title: `${suite}: ${counted(points.length, 'point')}, ${counted(trials, 'trial')}. Nothing was run.`,
    columns: [
      ...words('Solver'),
      ...numbers('Workers', 'Particles', 'Steps', 'Memory'),
      ...words(''),
    ],
    sections: groupBy(points, (it) => [it.case, it.size, it.scaling]).map((members) => ({
      heading: `${members[0].case} (${members[0].size})`,
      rows: members.map((it) => [
        ...[it.solver, String(it.workers), count(it.particles), count(it.estimatedSteps)],
        ...[bytes(it.estimatedBytes), it.reason ?? it.command?.join(' ') ?? ''],
      ]),
    })),
    notes: [
      'Steps are MPM’s at its first time step; a flattening mesh can take 20 times as many.',
      'Memory is that of the solver’s arrays at the start.',
      ...notes,
    ],
  });
  console.log(
    json ? JSON.stringify({ suite, repeats, trials, points, notes }, null, 2) : printable(table),
  );
}
