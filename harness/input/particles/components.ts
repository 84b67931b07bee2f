// The name of one component of a vector or a tensor.

export interface ComponentName {
  array: string;
  /** As written, such as `:4`. */
  suffix: string;
  /** Counted from 0. */
  component: number;
  isAxis: boolean;
}

/** From `stress_4`, `stress:4`, `disp[1]` or `disp_y`. */
export function componentNameOf(name: string): ComponentName | undefined {
  const [, array, suffix] = /^(.+)([_:.](?:\d+|[xyz])|\[\d+\])$/i.exec(name) ?? [];
  if (array === undefined || suffix === undefined) return undefined;
  const axis = 'xyz'.indexOf(suffix.charAt(1).toLowerCase());
  const isAxis = axis >= 0;
  return { array, suffix, isAxis, component: isAxis ? axis : parseInt(suffix.slice(1), 10) };
}
