import { createHash } from 'node:crypto';
import {
  arch,
  availableParallelism,
  cpus,
  loadavg,
  platform,
  release,
  totalmem,
  type,
} from 'node:os';
import { cpu } from 'systeminformation';
import type { Machine } from '../../reports/record/schema.ts';
import { cpuQuota, memoryLimit } from './cgroup.ts';

/** The affinity mask, or the whole cores of the quota if those are fewer. */
export function usableCores(allowed = availableParallelism(), quota = cpuQuota()): number {
  return Math.max(1, Math.min(allowed, Math.floor(quota)));
}

/** From the hardware alone, so that CI runners of one kind share a history, whatever their names. */
export function machineId(hardware: readonly (string | number)[]): string {
  return createHash('sha256').update(JSON.stringify(hardware)).digest('hex').slice(0, 12);
}

export async function describeMachine(): Promise<Machine> {
  const [load = null] = platform() === 'win32' ? [] : loadavg();
  const processor = await cpu();
  const name =
    `${processor.manufacturer} ${processor.brand}`.trim() || (cpus()[0]?.model ?? 'unknown');
  const cores = usableCores();
  const memoryBytes = Math.min(totalmem(), memoryLimit());
  // The memory that a system reports differs a little from boot to boot, so only its size class counts.
  const sizeClass = Math.round(2 * Math.log2(memoryBytes));
  const { l1d, l2, l3 } = processor.cache ?? {};
  return {
    id: machineId([name, processor.family, processor.model, cores, sizeClass, arch(), platform()]),
    cpu: name,
    usableCores: cores,
    memoryBytes,
    physicalCores: processor.physicalCores || null,
    logicalCores: processor.cores || null,
    cacheBytes: { L1: l1d || null, L2: l2 || null, L3: l3 || null },
    os: `${type()} ${release()}`,
    arch: arch(),
    node: process.version,
    load,
  };
}
