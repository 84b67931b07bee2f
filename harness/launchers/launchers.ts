// How a trial's processes are started: one here, or one for each rank by the system's MPI.
import { execa } from 'execa';
import { built } from '../../solvers/built.ts';
import { MpiMissing, loadMpi } from '../../solvers/parallel/mpi/library.ts';
import { InputError } from '../input/input-error.ts';
import type { Job } from './protocol.ts';

export const LAUNCHER_NAMES = ['local', 'mpirun', 'srun'] as const;

export interface Launcher {
  name: (typeof LAUNCHER_NAMES)[number];
  /** The user's own, such as hosts and binding. */
  args: string[];
}

export const LOCAL: Launcher = { name: 'local', args: [] };

export interface Command {
  file: string;
  args: string[];
  env: Record<string, string>;
}

/** Whether the ranks may run on other machines than this one, whose limits then say nothing. */
export function mayLeaveHost({ name, args }: Launcher, env = process.env): boolean {
  const inBatchJob = ['SLURM_JOB_ID', 'PBS_JOBID', 'LSB_JOBID', 'PE_HOSTFILE'].some(
    (key) => key in env,
  );
  const namesHosts = args.some((arg) =>
    /^(-H|-f|--?(hosts?|hostfile|machinefile|rankfile)(=.*)?)$/.test(arg),
  );
  return name === 'srun' || (name === 'mpirun' && (inBatchJob || namesHosts));
}

/** Open MPI refuses root, and more ranks than it counts cores. Other MPIs ignore these settings. */
export function openMpiSettings(launcher: Launcher): Record<string, string> {
  const settings = {
    ...(process.getuid?.() === 0 && {
      OMPI_ALLOW_RUN_AS_ROOT: '1',
      OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
    }),
    ...(!mayLeaveHost(launcher) && {
      OMPI_MCA_rmaps_base_oversubscribe: '1',
      PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
    }),
  };
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !(key in process.env)));
}

export function commandFor(launcher: Launcher, job: Job): Command {
  const { name, args } = launcher;
  if (name === 'local') {
    const isBundled = job.kind === 'solve' && !job.external;
    const entry = isBundled
      ? 'bundles/trial-process.cjs'
      : 'harness/runners/built-in/untimed-process.js';
    return { file: process.execPath, args: [built(entry)], env: {} };
  }
  const own = name === 'srun' ? ['--kill-on-bad-exit=1'] : [];
  const rank = [process.execPath, built('harness/runners/built-in/rank-process.js')];
  return {
    file: name,
    args: ['-n', String(job.task.workers), ...own, ...args, ...rank],
    env: openMpiSettings(launcher),
  };
}

const INSTALL = {
  mpirun: 'Install Open MPI, on Debian with "apt install openmpi-bin", or load your MPI module.',
  srun: 'It comes with Slurm. Off a cluster, use --launcher mpirun.',
};

/** Throws an InputError that says what to install, if anything is missing. */
export async function checkLauncher({ name }: Launcher): Promise<void> {
  if (name === 'local') return;
  const { code } = await execa(name, ['--version'], {
    reject: false,
    stdin: 'ignore',
    timeout: 20_000,
  });
  if (code === 'ENOENT')
    throw new InputError(`--launcher ${name}: there is no ${name} on the path. ${INSTALL[name]}`);
  await loadMpi().catch((error: unknown) => {
    throw error instanceof MpiMissing
      ? new InputError(`--launcher ${name}: ${error.message}`)
      : error;
  });
}
