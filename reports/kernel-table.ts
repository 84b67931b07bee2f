import { ABSENT, percent, significant, withInterval } from './format.ts';
import type { KernelStudy } from './record/schema.ts';
import { type Table, numbers, words } from './tables.ts';

type Kernel = KernelStudy['kernels'][number];

/** How much of each of the machine's limits a kernel reaches. Not every record has counted arithmetic. */
export function sharesOfLimits(
  { bandwidthBytesPerSecond, flopsPerSecond }: KernelStudy,
  { bytes, flops, seconds }: Kernel,
): { bandwidth: number; arithmetic: number | null } {
  return {
    bandwidth: bytes / seconds / bandwidthBytesPerSecond,
    arithmetic: flops && flopsPerSecond ? flops / seconds / flopsPerSecond : null,
  };
}

function row(study: KernelStudy, kernel: Kernel): string[] {
  const { name, item, items, seconds, secondsInterval, bytes, flops } = kernel;
  const { bandwidth, arithmetic } = sharesOfLimits(study, kernel);
  return [
    name,
    item,
    withInterval(seconds, secondsInterval, (value) => significant((value / items) * 1e9)),
    significant(bytes / items),
    percent(bandwidth),
    flops === undefined ? ABSENT : significant(flops / items),
    percent(arithmetic),
  ];
}

export function kernelTable(study: KernelStudy): Table {
  const { bandwidthBytesPerSecond, flopsPerSecond } = study;
  const arithmetic = flopsPerSecond
    ? ` It does at most ${significant(flopsPerSecond / 1e9)} GFLOP/s on two lanes.`
    : '';
  return {
    title: `Kernels on ${study.case} (${study.size}), one thread`,
    columns: [
      ...words('Kernel', 'Item'),
      ...numbers('ns/item', 'Bytes/item', 'Of bandwidth', 'Flops/item', 'Of arithmetic'),
    ],
    sections: [{ rows: study.kernels.map((kernel) => row(study, kernel)) }],
    notes: [
      `One core of this machine copies memory at ${significant(bandwidthBytesPerSecond / 1e9)} GB/s, read plus written.${arithmetic}`,
      'Bytes and flops are counted in the source. A model that fits in cache can pass 100% of the bandwidth.',
    ],
  };
}
