/**
 * Numbers as the bytes of `String(x)`, without making a string. A float times a power of ten up to 10^22 is exactly a
 * sum of two floats, which gives its first 17 digits and how far it lies from each shorter decimal.
 */
import { DOT, MINUS, ZERO } from '../ascii';
import { POWERS_OF_TEN, productError } from './from-bytes';

/** The most bytes that writing one number touches. */
export const NUMBER_BYTES = 32;

/** The bytes of 0000 to 9999, each as a little-endian word. */
const QUADS = new Uint32Array(10_000).map(
  (_, n) => 0x30303030 | (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24),
);
/** Half the step between floats, by their exponent field less 1000. */
const HALF_STEPS = new Float64Array(80).map((_, k) => 2 ** (k + 1000 - 1076));
/** Far more than the rounding of a distance, in units of the 17th digit. */
const DOUBT = 1e-6;

const float = new Float64Array(1);
const words = new Uint32Array(float.buffer);

/** Writes a finite number at `at` and returns where it ends. */
export function numberToBytes(x: number, out: DataView, at: number): number {
  const size = Math.abs(x);
  let from = at;
  if (x < 0) out.setUint8(from++, MINUS);
  const end = (size | 0) === size ? writeWhole(size | 0, out, from) : writeFraction(size, out, from);
  if (end >= 0) return end;
  const text = String(size);
  for (let k = 0; k < text.length; k++) out.setUint8(from + k, text.charCodeAt(k));
  return from + text.length;
}

/** For a whole number from 0 to 2^31 − 1. */
export function writeWhole(whole: number, out: DataView, at: number): number {
  if (whole < 10_000) return writeLeading(whole, out, at);
  const high = (whole / 10_000) | 0;
  const top = (high / 10_000) | 0;
  let to = writeLeading(top > 0 ? top : high, out, at);
  if (top > 0) {
    out.setUint32(to, QUADS[high - top * 10_000], true);
    to += 4;
  }
  out.setUint32(to, QUADS[whole - high * 10_000], true);
  return to + 4;
}

function writeLeading(quad: number, out: DataView, at: number): number {
  const digits = quad < 100 ? (quad < 10 ? 1 : 2) : quad < 1000 ? 3 : 4;
  out.setUint32(at, QUADS[quad] >>> (32 - 8 * digits), true);
  return at + digits;
}

/** The shortest decimal that reads back as `x`, and the nearest such. −1 if `x` is out of range or too near a tie. */
function writeFraction(x: number, out: DataView, at: number): number {
  if (!(x > 1e-6 && x < 1e15) || Number.isInteger(x)) return -1;
  float[0] = x;
  // Below a power of two the floats lie twice as close.
  if (words[0] === 0 && words[1] << 12 === 0) return -1;
  const exponent = words[1] >>> 20;
  // 78913 / 2^18 is log10(2).
  let shift = Math.min(22, 16 - (((exponent - 1023) * 78913) >> 18));
  if (x * POWERS_OF_TEN[shift] >= 1e17) shift--;
  const scale = POWERS_OF_TEN[shift];
  const scaled = x * scale;
  let head = Math.floor(scaled / 1e8);
  const rest = scaled - head * 1e8 + productError(x, scale, scaled);

  // Decimals within this reach read back as x. It is above 0.5 and below 12, so 17 digits do and 15 do in one way.
  const reach = HALF_STEPS[exponent - 1000] * scale;
  let tail = Math.floor(rest * 0.01 + 0.5) * 100;
  let off = Math.abs(tail - rest);
  if (off > reach - DOUBT) {
    if (off < reach + DOUBT) return -1;
    tail = Math.floor(rest * 0.1 + 0.5) * 10;
    off = Math.abs(tail - rest);
    if (Math.abs(off - reach) < DOUBT || off > 5 - DOUBT) return -1;
    if (off > reach) {
      tail = Math.floor(rest + 0.5);
      if (Math.abs(tail - rest) > 0.5 - DOUBT) return -1;
    }
  }
  if (tail < 0 || tail >= 1e8) {
    head += Math.sign(tail);
    tail -= Math.sign(tail) * 1e8;
  }
  return head >= 1e8 && head < 1e9 ? writeDigits(head | 0, tail | 0, 17 - shift, out, at) : -1;
}

/** Nine and eight digits with the point after the first `whole` of them, and without zeros at the end. */
function writeDigits(head: number, tail: number, whole: number, out: DataView, at: number): number {
  let to = at + 1;
  if (whole <= 0) {
    out.setUint32(at, QUADS[0], true);
    out.setUint32(at + 4, QUADS[0], true);
    to = at + 2 - whole;
  }
  const upper = (head / 10_000) | 0;
  const first = (upper / 10_000) | 0;
  const lower = (tail / 10_000) | 0;
  out.setUint8(to, ZERO + first);
  out.setUint32(to + 1, QUADS[upper - first * 10_000], true);
  out.setUint32(to + 5, QUADS[head - upper * 10_000], true);
  out.setUint32(to + 9, QUADS[lower], true);
  out.setUint32(to + 13, QUADS[tail - lower * 10_000], true);
  for (let k = at; k < at + whole; k++) out.setUint8(k, out.getUint8(k + 1));
  out.setUint8(at + Math.max(1, whole), DOT);
  let end = to + 17;
  while (out.getUint8(end - 1) === ZERO) end--;
  return end;
}
