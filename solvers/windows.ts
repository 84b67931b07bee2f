/** The golden ratio's multiples fall evenly, so that no step is the first of a window in many passes. */
const SHIFT = (Math.sqrt(5) - 1) / 2;

/** Whether a window of `length` steps ends after this step, in this pass through a run. */
export function endsWindow(step: number, pass: number, length: number): boolean {
  return (step + Math.floor(((pass * SHIFT) % 1) * length)) % length === 0;
}
