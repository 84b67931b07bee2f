// Whether the ranks of an MPI job each had a core. Only they can tell: they may be on other hosts.
import { availableParallelism, hostname } from 'node:os';
import { cpuQuota, readIfThere } from './cgroup.ts';

/** Where one process may run. */
export interface CpuAffinity {
  host: string;
  cpus: number[];
  /** In cores; null without a quota. */
  quota: number | null;
}

/** The machine of bench itself. */
export interface Host {
  name: string;
  usableCores: number;
}

/** "0-2,8" as [0, 1, 2, 8]. */
export function parseCpuList(list: string): number[] {
  return list.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, n) => first + n);
  });
}

export function allowedCpus(id: number | 'self'): number[] | undefined {
  const list = /^Cpus_allowed_list:\s*(\S+)/m.exec(readIfThere(`/proc/${id}/status`) ?? '')?.[1];
  return list === undefined ? undefined : parseCpuList(list);
}

export function affinityOfThisProcess(): CpuAffinity {
  const quota = cpuQuota();
  const cpus = allowedCpus('self') ?? parseCpuList(`0-${availableParallelism() - 1}`);
  return { host: hostname(), cpus, quota: Number.isFinite(quota) ? quota : null };
}

/** Whether some host had more ranks than cores for them. */
export function isOversubscribed(affinities: readonly CpuAffinity[], own: Host): boolean {
  return [...new Set(affinities.map(({ host }) => host))].some((host) => {
    const here = affinities.filter((affinity) => affinity.host === host);
    const cores = new Set(here.flatMap(({ cpus }) => cpus)).size;
    const quota = Math.max(1, Math.floor(here[0]?.quota ?? Infinity));
    return here.length > Math.min(cores, quota, host === own.name ? own.usableCores : Infinity);
  });
}
