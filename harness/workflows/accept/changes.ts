// A new pin against the old, for the person who accepts it.
import { type Pin, physicsOf } from '../../checks/pins.ts';
import { compare } from '../../checks/tolerance.ts';
import { departureWording } from '../../../reports/check-wording.ts';
import { ABSENT, capitalised, counted, inWords, significant } from '../../../reports/format.ts';
import { type Table, numbers, words } from '../../../reports/tables.ts';
import type { Candidate } from './candidates.ts';
import { inputsDiffer } from '../../../reports/record/point-key.ts';
import { metricsOf } from '../compare/physics.ts';
import { isAtHand } from '../../checks/differences.ts';

export interface Change {
  /** Whether the gate would tell the two apart. */
  matters: boolean;
  table: Table;
}

function rows(
  label: (name: string) => string,
  before: Pin['figures'] | undefined,
  after: Pin['figures'],
): string[][] {
  return Object.entries(after).map(([name, value]) => {
    const old = before?.[name];
    const change = old === undefined || old === 0 ? ABSENT : significant(value / old - 1, 2);
    return [
      label(name),
      old === undefined ? ABSENT : old.toPrecision(10),
      value.toPrecision(10),
      change,
    ];
  });
}

export function changeOf({ case: name, pin, point }: Candidate, old: Pin | undefined): Change {
  const comparison = {
    subject: { case: name, solver: pin.method },
    kind: 'regression',
    source: 'The old pin',
    metrics: metricsOf(point),
    relative: point.reproducibility,
  } as const;
  const checks = old
    ? compare({ ...comparison, expected: physicsOf(old), actual: physicsOf(pin) })
    : [];
  const departure = checks.find((check) => check.departure)?.departure;
  const otherInputs = old !== undefined && inputsDiffer(old, point);
  // A pin of a program that holds less than this run has is made anew, as is one whose particles are lost.
  const gains = (
    ['fields', 'timeCurves', ...(pin.history.length === 0 ? (['counts'] as const) : [])] as const
  ).some((part) => pin[part] && !old?.[part]);
  const regains =
    pin.fields !== undefined && isAtHand(pin.fields) && !(old?.fields && isAtHand(old.fields));
  const matters =
    !old || otherInputs || gains || regains || checks.some(({ verdict }) => verdict === 'fail');
  const state = old ? 'changed' : 'new';
  return {
    matters,
    table: {
      title: `${name} (${pin.size}${pin.steps === undefined ? '' : `, ${pin.steps} steps`}), ${pin.method}: ${matters ? state : 'unchanged'}`,
      columns: [...words('Metric (SI)'), ...numbers('Old', 'New', 'Relative change')],
      sections: [
        {
          rows: [
            ...rows(
              inWords,
              { ...old?.figures, ...old?.counts },
              { ...pin.figures, ...pin.counts },
            ),
            ...rows((field) => `norm of ${inWords(field)}`, old?.norms, pin.norms),
          ],
        },
      ],
      notes: [
        ...(otherInputs ? ['The inputs have changed.'] : []),
        ...checks.flatMap((check) =>
          check.verdict === 'fail' && check.reason ? `${capitalised(check.reason)}.` : [],
        ),
        ...(pin.fields
          ? [
              `It holds ${Object.keys(pin.fields.values).map(inWords).join(', ')} of ${counted(pin.fields.count, 'particle')}${pin.fields.file ? '' : ', as means over regions: the particles themselves are too large, or no longer in the store'}.`,
            ]
          : []),
        ...(pin.timeCurves
          ? [
              `It holds the curves of ${Object.keys(pin.timeCurves.values).map(inWords).join(', ')}.`,
            ]
          : []),
        ...(departure ? [departureWording(departure)] : []),
      ],
    },
  };
}
