// Bencher Metric Format: benchmarks by name, each with its measures by slug.
import type { RunRecord } from './record/schema.ts';
import { trackedPoints } from './tracked.ts';

/** Bencher's own `latency` is in nanoseconds. It makes the other measures when it first meets them. */
const MEASURES = {
  seconds: { slug: 'latency', scale: 1e9 },
  efficiency: { slug: 'parallel-efficiency', scale: 1 },
  allocatedBytes: { slug: 'allocated-bytes', scale: 1 },
  peakMemoryBytes: { slug: 'peak-memory-bytes', scale: 1 },
};

export function renderBencher(record: RunRecord): string {
  const benchmarks = trackedPoints(record).map(({ name, figures }) => {
    const measures = figures.map(({ metric, value, low, high }) => {
      const { slug, scale } = MEASURES[metric];
      const bounds = { lower_value: low && low * scale, upper_value: high && high * scale };
      return [slug, { value: value * scale, ...bounds }] as const;
    });
    return [name, Object.fromEntries(measures)] as const;
  });
  return `${JSON.stringify(Object.fromEntries(benchmarks), null, 2)}\n`;
}
