// The entry point of the other jobs of one process: kernels alone, a user's program, or snapshots.
import { serve, tell } from '../../launchers/stdio.ts';

await serve(async (job) => {
  if (job.kind === 'kernels') {
    return { kernels: await (await import('./kernel-timing.ts')).timeKernels(job.task) };
  }
  if (job.external) return (await import('../program/trial.ts')).programTrial(job, job.external);
  const { solve } = await import('../../../solvers/solve.ts');
  const series = new (await import('./snapshots/series.ts')).Series(job);
  await solve(job.task, (progress) => void tell({ progress }), series.add);
  return { snapshots: series.written };
});
