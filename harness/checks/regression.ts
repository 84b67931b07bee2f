import { inputsDiffer, programOfMethod } from '../../reports/record/point-key.ts';
import type { Expectation } from '../model/expectation.ts';
import { type Check, judge, skip } from './check.ts';
import type { FoundPin } from './folders.ts';
import type { Observation } from './observation.ts';
import { physicsOf, sameSlot } from './pins.ts';
import { compare } from './tolerance.ts';

/** The pins of the point's program that were made with other parameters, at the same size and steps. */
function pinsOfOtherVariants(point: Observation, steps: (number | undefined)[]): FoundPin[] {
  const program = programOfMethod(point.method);
  if (program === undefined) return [];
  const pins = [...point.pins, ...(point.plainPins ?? [])].filter(
    ({ size, method }) => size === point.size && programOfMethod(method) === program,
  );
  return steps.flatMap((limit) => pins.filter((pin) => pin.steps === limit));
}

/** A point against the pin of its size and method, if there is one. */
export function checkPins(point: Observation): Check[] {
  const { size, method, pins, metrics } = point;
  const [actual] = point.results;
  if (!actual || point.refined) return [];
  const limits = [actual.reachedEnd ? undefined : point.maxSteps, undefined];
  const slots = limits.map((steps) => ({ size, method, steps }));
  const candidates = slots.flatMap((slot) => pins.filter((pin) => sameSlot(pin, slot)));
  const others = candidates.length > 0 ? [] : pinsOfOtherVariants(point, limits);
  // A variant that differs only in its build must give what the plain program gave.
  const pin =
    candidates.find((it) => !inputsDiffer(it, point)) ??
    others.find(
      (it) => it.inputs === point.inputs && [method, programOfMethod(method)].includes(it.method),
    );
  const against = (it: FoundPin): Check[] =>
    compare({
      ...{ subject: point, kind: 'regression', source: `The pin from ${it.from}`, metrics },
      ...{ expected: physicsOf(it), actual, relative: point.guarantees.reproducibility },
    });
  if (pin) {
    const source = `The pin from ${pin.from}`;
    const lacks = (['fields', 'timeCurves'] as const).filter((part) => actual[part] && !pin[part]);
    const unpinned = lacks.map((metric) =>
      skip(
        point,
        { metric, kind: 'regression', value: NaN, source },
        '',
        'the pin does not hold them. To add them, pin this run with bench baseline accept',
      ),
    );
    return [...against(pin), ...unpinned];
  }

  const [stale] = [...candidates, ...others];
  if (!stale) return [];
  const expectation: Expectation = {
    metric: 'pinnedInputs',
    kind: 'regression',
    value: NaN,
    source: `The pin from ${stale.from}`,
    why: 'A pin holds only for the inputs that made it.',
  };
  if (others.length > 0) {
    const reason =
      'the pin is of another variant of the program. To give this one its own, pin this run with bench baseline accept';
    return [skip(point, expectation, '', reason)];
  }
  if (!stale.binding)
    return [
      skip(point, expectation, '', 'the built-in pin is for other inputs than this case has'),
    ];
  const reason =
    'the case, the deck or a parameter has changed since it was pinned. If that was meant, pin this run with bench baseline accept';
  // Whoever decides whether that was meant needs to see what it did to the fields.
  const effects = (stale.fields ?? stale.timeCurves) ? against(stale) : [];
  return [
    { ...judge(point, expectation, '', null), reason },
    ...effects.filter(({ verdict }) => verdict === 'fail'),
  ];
}
