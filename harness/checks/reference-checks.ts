// A point's fields and curves against the reference files that its checks name.
import type { ReferenceCheck } from '../model/expectation.ts';
import { type Check, skip } from './check.ts';
import { compareCurve } from './curve-checks.ts';
import { isAtHand, remembered } from './differences.ts';
import { compareParticles } from './field-checks.ts';
import type { Observation } from './observation.ts';

export function checkReference(point: Observation, written: ReferenceCheck): Check[] {
  const {
    metric: name,
    kind,
    source,
    why,
    relative,
    absolute,
    reference: { of, norm },
  } = written;
  const skipped = (reason: string): Check[] => [{ ...skip(point, written, '', reason), of }];
  const [[result], reference] = [point.results, point.references.get(written)];
  if (!result) return skipped('the point did not finish');
  if (!result.reachedEnd) return skipped('the run was stopped before the end time');
  const against = { subject: point, kind, source, why };
  const demand = { name, norm, relative, absolute };
  const { fields, timeCurves } = result;
  if (reference?.timeCurves && timeCurves) {
    const expected = reference.timeCurves;
    return remembered(expected, timeCurves, written, () => [
      compareCurve(against, [expected, timeCurves], demand, true),
    ]);
  }
  if (reference?.fields && fields) {
    const expected = reference.fields;
    return remembered(expected, fields, written, () => {
      if (!isAtHand(expected) || !isAtHand(fields))
        return skipped('its particles are no longer in the store');
      const [paired, field] = compareParticles(against, [expected, fields], [demand]);
      // Particles that cannot be paired fail the check that was written.
      return field ? [field] : paired ? [{ ...paired, metric: name, of }] : [];
    });
  }
  return skipped(`only a solver file with ${of === 'field' ? 'final' : 'curves'} gives that ${of}`);
}
