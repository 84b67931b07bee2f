// Bencher Metric Format: benchmarks by name, each with its measures by slug.
import { performanceMetric } from './performance.ts';
import type { RunRecord } from './record/schema.ts';
import { trackedPoints } from './tracked.ts';

export function renderBencher(record: RunRecord): string {
  const benchmarks = trackedPoints(record).map(({ name, values }) => {
    const measures = values.map((tracked) => {
      const [{ value, low, high }, { slug, scale }] = [
        tracked,
        performanceMetric(tracked).exported,
      ];
      const bounds = { lower_value: low && low * scale, upper_value: high && high * scale };
      return [slug, { value: value * scale, ...bounds }] as const;
    });
    return [name, Object.fromEntries(measures)] as const;
  });
  return `${JSON.stringify(Object.fromEntries(benchmarks), null, 2)}\n`;
}
