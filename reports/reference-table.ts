// A run's points against its reference commit.
import { changeWording } from './comparison/wording.ts';
import { performanceMetric } from './performance.ts';
import { pointKey } from './record/point-key.ts';
import type { RunRecord } from './record/schema.ts';
import { type Table, numbers, words } from './tables.ts';

export function referenceTable({ reference, points }: RunRecord): Table {
  const rows = points.flatMap((point) =>
    Object.entries(point.againstReference ?? {}).map(([metric, { ratio, interval, sliced }]) => [
      ...[pointKey(point), performanceMetric({ metric }).name, sliced ? 'slices' : 'whole turns'],
      changeWording({ ratio, interval }),
    ]),
  );
  const moved = reference?.movedFrom?.slice(0, 12);
  return {
    title: `Against the reference commit, ${reference?.commit.slice(0, 12) ?? ''}`,
    columns: [...words('Point', 'Metric', 'Timed in'), ...numbers('Change (95% interval)')],
    sections: rows.length > 0 ? [{ rows }] : [],
    notes: moved === undefined ? [] : [`From this run on, it takes the place of ${moved}.`],
  };
}
