import { capitalised, inWords, prefixed, withUnit } from '../format.ts';
import type { RecordedCurve } from '../record/schema.ts';
import { type Chart, PALETTE } from './chart.ts';

export function curveChart({ x, y, summary, solver }: RecordedCurve): Chart {
  const [across, up] = [x, y].map(({ quantity, unit, values }) => {
    const shown = prefixed(Math.max(...values.map(Math.abs), 0), unit);
    return {
      title: `${capitalised(quantity)} (${shown.unit})`,
      values: values.map((it) => it / shown.worth),
    };
  });
  const axis = (field: string, title = '') => ({ field, type: 'quantitative', title }) as const;
  const encoding = { x: axis('x', across?.title), y: axis('y', up?.title) };
  const remark = summary
    ? ` The ${inWords(summary.metric)} in the checks is ${withUnit(summary.value, y.unit)}.`
    : '';
  return {
    title: `${capitalised(y.quantity)} against ${x.quantity}`,
    caption: `From ${solver}.${remark}`,
    shape: { height: 230 },
    spec: {
      data: { values: across?.values.map((value, n) => ({ x: value, y: up?.values[n] })) ?? [] },
      mark: { type: 'line', color: PALETTE[0], point: { size: 12, color: PALETTE[0] } },
      encoding: {
        ...encoding,
        tooltip: Object.values(encoding).map((it) => ({ ...it, format: '.4~r' })),
      },
    },
  };
}
