// Plain decimal numbers straight from bytes, to the same bit as Number() gives but without a string.
const [ZERO, POINT, PLUS, MINUS, LETTER_D, LETTER_E, LOWER_CASE] = [48, 46, 43, 45, 100, 101, 32];
/** A whole number of this many digits is exact in a double, as is ten to the power of 22. */
const [EXACT_DIGITS, EXACT_POWER] = [15, 22];
const [MOST_DIGITS, MOST_POWER] = [20, 120];
const SPLITTER = 2 ** 27 + 1;
const MARGIN = 2 ** -90;

/** Each power of ten from -MOST_POWER on is the sum of two doubles. */
const POWER_HIGH = new Float64Array(2 * MOST_POWER + 1);
const POWER_LOW = new Float64Array(2 * MOST_POWER + 1);
for (let power = -MOST_POWER; power <= MOST_POWER; power++) {
  const shift = 600;
  const [one, tens] = [1n << BigInt(shift), 10n ** BigInt(Math.abs(power))];
  const scaled = power < 0 ? one / tens : one * tens;
  POWER_HIGH[power + MOST_POWER] = Number(scaled) / Number(one);
  POWER_LOW[power + MOST_POWER] = Number(scaled - BigInt(Number(scaled))) / Number(one);
}

function tenTo(power: number): number {
  return POWER_HIGH[power + MOST_POWER] ?? NaN;
}

/** What rounding takes from a × b, by Dekker's method. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (head × 10^tailDigits + tail) × 10^power in twice the precision. NaN if its rounding is in doubt. */
function roundedProduct(head: number, tail: number, tailDigits: number, power: number): number {
  const whole = head * tenTo(tailDigits);
  const rest = productError(head, tenTo(tailDigits)) + tail;
  const scale = tenTo(power);
  const high = whole * scale;
  const low =
    productError(whole, scale) + whole * (POWER_LOW[power + MOST_POWER] ?? NaN) + rest * scale;
  const value = high + (low + high * MARGIN);
  return value === high + (low - high * MARGIN) ? value : NaN;
}

export class NumberScanner {
  /** Set when a number has a decimal point, and never cleared. */
  sawPoint = false;

  /**
   * Puts the number that starts at `start` into `values[index]`, and returns where it ends. Returns
   * -1 for all that is not a plain, finite number, which the caller then hands to `parseNumber`.
   */
  scan(bytes: Buffer, start: number, values: Float64Array, index: number): number {
    let at = start;
    let byte = bytes[at] ?? 0;
    const isNegative = byte === MINUS;
    if (isNegative || byte === PLUS) byte = bytes[++at] ?? 0;
    const first = at;
    let head = 0;
    let tail = 0;
    let digits = 0;
    let point = -1;
    for (; ; byte = bytes[++at] ?? 0) {
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (digits < EXACT_DIGITS) head = head * 10 + digit;
        else tail = tail * 10 + digit;
        if (head !== 0) digits++;
      } else if (byte === POINT && point < 0) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return -1;
    const mantissaEnd = at;
    let exponent = 0;
    if ((byte | LOWER_CASE) === LETTER_E || (byte | LOWER_CASE) === LETTER_D) {
      byte = bytes[++at] ?? 0;
      const isSmall = byte === MINUS;
      if (isSmall || byte === PLUS) byte = bytes[++at] ?? 0;
      const exponentStart = at;
      for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at] ?? 0)
        exponent = exponent * 10 + byte - ZERO;
      if (at === exponentStart || at > exponentStart + 4) return -1;
      if (isSmall) exponent = 0 - exponent;
    }
    const power = point < 0 ? exponent : exponent - (mantissaEnd - point - 1);
    let value = NaN;
    if (digits <= EXACT_DIGITS && Math.abs(power) <= EXACT_POWER)
      value = power < 0 ? head / tenTo(-power) : head * tenTo(power);
    else if (digits <= MOST_DIGITS && Math.abs(power) <= MOST_POWER)
      value = roundedProduct(head, tail, Math.max(0, digits - EXACT_DIGITS), power);
    if (Number.isNaN(value))
      value = Number(`${bytes.toString('latin1', first, mantissaEnd)}e${exponent}`);
    if (!Number.isFinite(value)) return -1;
    if (point >= 0) this.sawPoint = true;
    values[index] = isNegative ? -value : value;
    return at;
  }
}
