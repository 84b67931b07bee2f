// A program states how closely its runs agree, and a commit may change what it states.
import { isDeepStrictEqual } from 'node:util';
import type { Point } from '../../../reports/record/schema.ts';
import type { Tolerance } from '../../model/metric.ts';
import { mapValues } from '../../model/objects.ts';
import { RELATIVE } from '../../checks/tolerance.ts';

export const WIDENED =
  'the physics changed by more than the base allowed, and the head has widened its reproducibility to cover that';

type Stated = Pick<Point, 'reproducibility' | 'metrics' | 'fields' | 'timeCurves'>;
interface Part {
  values: Record<string, Tolerance>;
}

function asIn<Own extends Part>(before: Part | undefined, own: Own | undefined): Own | undefined {
  const valueOf = (value: Tolerance, name: string): Tolerance => {
    const { relative, absolute } = before?.values[name] ?? value;
    return relative === value.relative && absolute === value.absolute
      ? value
      : { ...value, relative, absolute };
  };
  return own && { ...own, values: mapValues(own.values, valueOf) };
}

/** `after` as if it stated what `before` does. Undefined if it does that already. */
export function withTolerancesOf<Own extends Stated>(before: Stated, after: Own): Own | undefined {
  const stated = {
    reproducibility: before.reproducibility ?? (after.reproducibility && RELATIVE),
    metrics:
      after.metrics && mapValues(after.metrics, (own, name) => before.metrics?.[name] ?? own),
    fields: asIn(before.fields, after.fields),
    timeCurves: asIn(before.timeCurves, after.timeCurves),
  };
  const isSame = Object.entries(stated).every(([key, value]) =>
    isDeepStrictEqual(value, after[key as keyof Stated]),
  );
  return isSame ? undefined : { ...after, ...stated };
}
