import { runMaterialTests } from './material-tests/index.ts';
import { type Check, judge } from './check.ts';

const SUBJECT = { case: 'material-point', solver: 'materials' };

export function checkMaterials(): Check[] {
  return runMaterialTests().map(({ name, unit, actual, exact, tolerance, source, why }) => {
    const allowed = exact === 0 ? { absolute: tolerance } : { relative: tolerance };
    return judge(
      SUBJECT,
      { metric: name, kind: 'exact', value: exact, ...allowed, source, why },
      unit,
      actual,
    );
  });
}
