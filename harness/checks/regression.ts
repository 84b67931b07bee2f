import { inputsDiffer } from '../../reports/record/point-key.ts';
import type { Expectation } from '../model/expectation.ts';
import { type Check, judge, skip } from './check.ts';
import type { Observation } from './observation.ts';
import { physicsOf, sameSlot } from './pins.ts';
import { compare } from './tolerance.ts';

/** A point against the pin of its size and method, if there is one. */
export function checkPins(point: Observation): Check[] {
  const { size, method, pins, metrics } = point;
  const [actual] = point.results;
  if (!actual || point.refined) return [];
  const slots = [actual.reachedEnd ? undefined : point.maxSteps, undefined].map((steps) => ({
    size,
    method,
    steps,
  }));
  const candidates = slots.flatMap((slot) => pins.filter((pin) => sameSlot(pin, slot)));
  const pin = candidates.find((it) => !inputsDiffer(it, point));
  if (pin) {
    const source = `The pin from ${pin.from}`;
    const checks = compare({
      subject: point,
      kind: 'regression',
      source,
      metrics,
      expected: physicsOf(pin),
      actual,
      relative: point.guarantees.reproducibility,
    });
    const lacks = (['fields', 'timeCurves'] as const).filter((part) => actual[part] && !pin[part]);
    const unpinned = lacks.map((metric) =>
      skip(
        point,
        { metric, kind: 'regression', value: NaN, source },
        '',
        'the pin does not hold them. To add them, pin this run with bench baseline accept',
      ),
    );
    return [...checks, ...unpinned];
  }

  const [stale] = candidates;
  if (!stale) return [];
  const expectation: Expectation = {
    metric: 'pinnedInputs',
    kind: 'regression',
    value: NaN,
    source: `The pin from ${stale.from}`,
    why: 'A pin holds only for the inputs that made it.',
  };
  if (!stale.binding)
    return [
      skip(point, expectation, '', 'the built-in pin is for other inputs than this case has'),
    ];
  const reason =
    'the case, the deck or a parameter has changed since it was pinned. If that was meant, pin this run with bench baseline accept';
  return [{ ...judge(point, expectation, '', null), reason }];
}
