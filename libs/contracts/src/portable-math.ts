// JavaScript leaves the last bits of `**`, Math.exp and Math.log to the engine, and versions of Node differ.
// These are built from +, −, × and ÷, which IEEE 754 fixes, so a result is the same on every machine.

/** A number held as an unevaluated sum, to about 32 digits, so that long products do not drift. */
type Wide = readonly [high: number, low: number];

/** 2^27 + 1: Dekker's constant, which cuts a double into two halves whose products are exact. */
const SPLITTER = 134_217_729;

/** Above this, cutting a double in two overflows. */
const LARGEST_SPLIT = 1e290;

function upperHalf(x: number): number {
  const scaled = SPLITTER * x;
  return scaled - (scaled - x);
}

function times([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const product = a * b;
  if (!(Math.max(Math.abs(a), Math.abs(b), Math.abs(product)) < LARGEST_SPLIT)) return [product, 0];
  const [a1, b1] = [upperHalf(a), upperHalf(b)];
  const [a2, b2] = [a - a1, b - b1];
  const error = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2 + (a * bLow + aLow * b);
  const high = product + error;
  return [high, error - (high - product)];
}

function widePower(base: number, exponent: number): Wide {
  let result: Wide = [1, 0];
  let square: Wide = [base, 0];
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = times(result, square);
    square = times(square, square);
  }
  return result;
}

/** `base` to a whole `exponent`. For any other exponent, use `exp(exponent * log(base))`. */
export function power(base: number, exponent: number): number {
  if (!Number.isInteger(exponent)) throw new RangeError(`The exponent ${exponent} is not a whole number`);
  const [value] = widePower(base, Math.abs(exponent));
  return exponent < 0 ? 1 / value : value;
}

/** 1, base, base², …: the first `count` of them. */
export function powers(base: number, count: number): Float64Array {
  const values = new Float64Array(count);
  if (base === 1) return values.fill(1);
  let value: Wide = [1, 0];
  for (let k = 0; k < count && value[0] !== 0; k++) {
    values[k] = value[0];
    value = times(value, [base, 0]);
  }
  return values;
}

/** The sum of `powers(base, count)`. It stays accurate as the base nears 1. */
export function geometricSum(base: number, count: number): number {
  if (base === 1) return count;
  const [high, low] = widePower(base, count);
  return (1 - high - low) / (1 - base);
}

/** ln 2 in two parts. The first ends in enough zero bits that any exponent times it is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Beyond this, exp is 0 or infinite. */
const EXP_RANGE = 750;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
const EXPONENT_BIAS = 1023;

/** Enough terms of each series for a double's 53 bits, over the range to which its argument is reduced. */
const EXP_TERMS = 14;
const ATANH_COEFFICIENTS = Float64Array.from({ length: 11 }, (_, k) => 1 / (2 * k + 3));

const bits = new DataView(new ArrayBuffer(8));

/** For exponents from −1022 to 1023. */
function twoTo(exponent: number): number {
  bits.setUint32(0, (exponent + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** e^x, to within two units in the last place. */
export function exp(x: number): number {
  if (!(Math.abs(x) < EXP_RANGE)) return x < 0 ? 0 : x * Infinity;
  const twos = Math.round(x / Math.LN2);
  const rest = x - twos * LN2_HIGH - twos * LN2_LOW;
  let sum = 1;
  for (let term = EXP_TERMS; term > 0; term--) sum = 1 + (rest * sum) / term;
  const half = twos >> 1;
  return sum * twoTo(half) * twoTo(twos - half);
}

/** The natural logarithm, to within two units in the last place. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x < 0 ? NaN : x;
  const lift = x < SMALLEST_NORMAL ? 54 : 0;
  bits.setFloat64(0, lift === 0 ? x : x * twoTo(lift));
  const top = bits.getUint32(0);
  let twos = (top >>> 20) - EXPONENT_BIAS - lift;
  bits.setUint32(0, (top & 0xfffff) | (EXPONENT_BIAS << 20));
  let fraction = bits.getFloat64(0);
  if (fraction > Math.SQRT2) {
    fraction /= 2;
    twos++;
  }
  // ln f = 2 atanh(z), with z = (f − 1) / (f + 1).
  const excess = fraction - 1;
  const z = excess / (fraction + 1);
  const square = z * z;
  let tail = 0;
  for (let k = ATANH_COEFFICIENTS.length - 1; k >= 0; k--) tail = square * (ATANH_COEFFICIENTS[k] + tail);
  return twos * LN2_HIGH + (excess - z * (excess - 2 * tail) + twos * LN2_LOW);
}

export function log2(x: number): number {
  return log(x) / Math.LN2;
}
