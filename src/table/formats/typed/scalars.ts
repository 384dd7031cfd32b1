// The types of single values that Parquet, Arrow and NumPy declare, and how each is spelled.
import { clockText, durationText, momentText, zoneNamed } from './time-text';

/** A value as its format's decoder gives it. Only its `Scalar` knows what it is. */
export type Raw = number | bigint | string | boolean | object;
export type Json = number | string | boolean | null | Json[] | { [key: string]: Json };

export interface Scalar {
  kind: 'number' | 'text' | 'boolean' | 'bytes' | 'date' | 'time';
  text(raw: Raw): string;
  /** Present if the values can be clustered on. */
  number?(raw: Raw): number;
  /** Whether 32 bits hold every number of the type. */
  narrow?: boolean;
}

export const NUMBER: Scalar = { kind: 'number', text: (raw) => (Number.isNaN(raw) ? '' : String(raw)), number: Number };
export const NARROW_NUMBER: Scalar = { ...NUMBER, narrow: true };
export const TEXT: Scalar = { kind: 'text', text: String };
export const BOOLEAN: Scalar = { kind: 'boolean', text: String };

const HEX_DIGITS = new TextEncoder().encode('0123456789abcdef');
const decoder = new TextDecoder();

export function hex(bytes: Uint8Array): string {
  const digits = new Uint8Array(2 * bytes.length);
  for (let k = 0; k < bytes.length; k++) {
    digits[2 * k] = HEX_DIGITS[bytes[k] >> 4];
    digits[2 * k + 1] = HEX_DIGITS[bytes[k] & 15];
  }
  return decoder.decode(digits);
}

export const BYTES: Scalar = { kind: 'bytes', text: (raw: Uint8Array) => `0x${hex(raw)}` };

/** A whole number of units of 10^−scale. */
export function decimal(scale: number): Scalar {
  if (!(Math.abs(scale) <= 1000)) throw new Error('a decimal has an impossible scale');
  const number = (raw: Raw) => Number(`${raw}e${-scale}`);
  const text = (raw: number | bigint) => {
    const digits = String(raw).replace('-', '');
    // A 64-bit float gives back any 15 digits.
    if (digits.length + Math.max(0, -scale) <= 15) return String(number(raw));
    const sign = raw < 0 ? '-' : '';
    if (scale <= 0) return sign + digits + '0'.repeat(-scale);
    const padded = digits.padStart(scale + 1, '0');
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`.replace(/\.?0*$/, '');
  };
  return { kind: 'number', text, number };
}

/** Counts of `unit` nanoseconds since 1970. */
export function moment(unit: bigint, zoneName?: string | null): Scalar {
  const zone = zoneName ? zoneNamed(zoneName) : undefined;
  return { kind: 'date', text: (raw: number | bigint) => momentText(BigInt(raw) * unit, zone) };
}

export const timeOfDay = (unit: bigint): Scalar => ({
  kind: 'time',
  text: (raw: number | bigint) => clockText(BigInt(raw) * unit),
  number: Number,
});

export const duration = (unit: bigint): Scalar => ({
  kind: 'time',
  text: (raw: number | bigint) => durationText(BigInt(raw) * unit),
  number: Number,
});

/** A value inside a list or a map. A whole number that would lose digits becomes text. */
export function toJson(scalar: Scalar, raw: Raw): Json {
  if (scalar.kind === 'boolean') return Boolean(raw);
  if (scalar.kind !== 'number') return scalar.text(raw);
  const number = scalar.number!(raw);
  return typeof raw !== 'number' && Math.abs(number) > Number.MAX_SAFE_INTEGER ? scalar.text(raw) : number;
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function halfFloat(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

let halves: Float32Array | undefined;
/** The value of every 16-bit float, by its bits. */
export const halfFloats = (): Float32Array => (halves ??= new Float32Array(1 << 16).map((_, bits) => halfFloat(bits)));
