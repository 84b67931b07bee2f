// The variants of a case, side by side.
import { ABSENT, capitalised, inWords, significant } from './format.ts';
import { groupBy } from './groups.ts';
import type { Point, RunRecord } from './record/schema.ts';
import { type Table, numbers, oversubscribedNote, words, workersCell } from './tables.ts';

/** Only figures that the sweep moves get a column, and errors of conservation are in the checks. */
function figuresOf(points: readonly Point[]): string[] {
  const names = new Set(points.flatMap(({ physics }) => Object.keys(physics ?? {})));
  const varies = (name: string): boolean =>
    new Set(points.map(({ physics }) => physics?.[name]?.toPrecision(6))).size > 1;
  return [...names].filter((name) => !/^(energy|momentum)Error$/.test(name) && varies(name));
}

export function sweepTables({ points }: RunRecord): Table[] {
  const shown = (value: number | null | undefined): string =>
    value == null ? ABSENT : significant(value, 4);
  return groupBy(
    points.filter(({ sweep }) => sweep),
    ({ sweep, size }) => [sweep?.case, size, Object.keys(sweep?.values ?? {})],
  ).map((members) => {
    const [{ sweep, size }] = members;
    const figures = figuresOf(members);
    return {
      title: `Sweep of ${sweep?.case ?? ''} (${size})`,
      columns: [
        ...words(...Object.keys(sweep?.values ?? {})),
        ...numbers('Workers', 'Seconds', ...figures.map((name) => capitalised(inWords(name)))),
      ],
      sections: groupBy(members, ({ solver }) => solver).map((alike) => ({
        heading: alike[0].solver,
        rows: alike.map((point) => [
          ...Object.values(point.sweep?.values ?? {}).map(String),
          ...[
            workersCell(point),
            shown(point.medianSeconds),
            ...figures.map((name) => shown(point.physics?.[name])),
          ],
        ]),
      })),
      notes: ['Figures are SI.', ...oversubscribedNote(members)],
    };
  });
}
