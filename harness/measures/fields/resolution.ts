// How many digits a program wrote. Two runs that agree to rounding can still differ by a unit of the
// last digit printed, where a value lies on the edge between two.

/** With fewer digits, a column more likely holds round numbers than rounded ones. */
const DIGITS = { fewest: 5, most: 12 };
const SAMPLE = 2000;
const SINGLE = 2 ** -23;

function digitsOf(value: number): number {
  // Converting a unit leaves noise in the sixteenth digit.
  const [mantissa = ''] = Math.abs(value)
    .toExponential(DIGITS.most + 1)
    .split('e');
  return mantissa.replace(/\.?0*$/, '').replace('.', '').length;
}

/** The most that a unit of the last digit can be of a value. 0 for columns with all their digits. */
export function resolutionOf(columns: readonly Float64Array[], isSinglePrecision = false): number {
  let [digits, largest, isWhole] = [0, 0, true];
  for (const values of columns) {
    const stride = Math.ceil(values.length / SAMPLE);
    for (let n = 0; n < values.length; n += stride) {
      const value = values[n] ?? 0;
      digits = Math.max(digits, digitsOf(value));
      largest = Math.max(largest, Math.abs(value));
      isWhole &&= Number.isInteger(value);
    }
  }
  // Whole numbers that are written down to their units are counts or labels, and exact.
  if (isWhole && largest < 10 ** digits) return 0;
  const printed = digits >= DIGITS.fewest && digits <= DIGITS.most ? 10 ** (1 - digits) : 0;
  return Math.max(printed, isSinglePrecision ? SINGLE : 0);
}
