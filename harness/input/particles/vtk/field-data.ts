// The time and the step among the values that a VTK file gives for the whole data set.
import type { NamedArray } from '../arrays.ts';
import { STAMPS } from '../fields.ts';
import type { Request, Stamp } from '../part.ts';

export function stampOfFieldData(arrays: readonly NamedArray[], { columns }: Request): Stamp {
  const valueOf = (key: 'time' | 'step'): number | undefined => {
    const names = [columns?.[key]?.toLowerCase(), ...STAMPS[key]];
    const [array] = names.flatMap((wanted) => arrays.filter(({ name }) => name === wanted));
    let [count, value] = [0, NaN];
    array?.read((values) => ([count, value] = [count + values.length, values[0] ?? value]));
    return count === 1 && Number.isFinite(value) ? value : undefined;
  };
  return { time: valueOf('time'), step: valueOf('step') };
}
