// NumPy's types of single values, and how to take each out of an array's bytes.
import * as scalars from '../typed/scalars';
import type { Raw, Scalar } from '../typed/scalars';
import { NANOS } from '../typed/time-text';

export interface Element {
  size: number;
  scalar: Scalar;
  read(view: DataView, at: number): Raw | null;
  /** The typed array that can be laid over such values, if there is one. */
  Direct?: Float32ArrayConstructor | Float64ArrayConstructor | Uint8ArrayConstructor;
}

const GETTERS: Record<string, ((view: DataView, at: number, little: boolean) => number | bigint) | undefined> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => scalars.halfFloats()[view.getUint16(at, little)],
  i8: (view, at, little) => view.getBigInt64(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};
const DIRECT: Record<string, Element['Direct']> = { '<f4': Float32Array, '<f8': Float64Array, '|u1': Uint8Array };
const UNITS: Record<string, bigint | undefined> = { ...NANOS, W: 7n * NANOS.D, h: 3600n * NANOS.s, m: 60n * NANOS.s };
const NOT_A_TIME = -(2n ** 63n);
const decoder = new TextDecoder();

const bytesAt = (view: DataView, at: number, size: number) => new Uint8Array(view.buffer, view.byteOffset + at, size);

/** Undefined for Python objects, which are pickled. What has no reading here, such as a complex number, is bytes. */
export function elementOf(dtype: string): Element | undefined {
  if (/^.O/.test(dtype)) return undefined;
  const [, order, kind, digits, multiple, unit] = /^([<>|=])([a-zA-Z])(\d+)(?:\[(\d*)(\w+)\])?$/.exec(dtype) ?? [];
  if (!kind) throw new Error('its type is not valid');
  const [size, little] = [Number(digits), order !== '>'];
  const get = GETTERS[kind + digits];
  if (get) {
    const scalar = size <= 2 || kind + digits === 'f4' ? scalars.NARROW_NUMBER : scalars.NUMBER;
    return { size, scalar, read: (view, at) => get(view, at, little), Direct: DIRECT[dtype] };
  }
  if (kind === 'U') {
    const read = (view: DataView, at: number) => {
      let text = '';
      for (let k = 0; k < size; k++) {
        const code = view.getUint32(at + 4 * k, little);
        text += code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
      }
      return unpadded(text);
    };
    return { size: 4 * size, scalar: scalars.TEXT, read };
  }
  if (kind === 'S')
    return { size, scalar: scalars.TEXT, read: (view, at) => unpadded(decoder.decode(bytesAt(view, at, size))) };
  if ((kind === 'M' || kind === 'm') && size === 8) {
    const read = (view: DataView, at: number) => {
      const count = view.getBigInt64(at, little);
      return count === NOT_A_TIME ? null : count * BigInt(multiple || 1);
    };
    return { size, scalar: timeScalar(kind === 'M', unit), read };
  }
  return { size, scalar: scalars.BYTES, read: (view, at) => bytesAt(view, at, size) };
}

function unpadded(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

function timeScalar(isMoment: boolean, unit = ''): Scalar {
  const nanos = UNITS[unit];
  if (typeof nanos === 'bigint') return isMoment ? scalars.moment(nanos) : scalars.duration(nanos);
  if (!isMoment || (unit !== 'Y' && unit !== 'M')) return { kind: 'time', text: (raw) => `${raw} ${unit}`.trim() };
  const month = (count: number) =>
    `${1970 + Math.floor(count / 12)}-${String((((count % 12) + 12) % 12) + 1).padStart(2, '0')}`;
  return { kind: 'date', text: (raw) => (unit === 'Y' ? String(1970 + Number(raw)) : month(Number(raw))) };
}
