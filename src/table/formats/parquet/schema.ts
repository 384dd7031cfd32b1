// A Parquet file's schema as a tree, and what the types of its leaves mean.
import type { ParquetType, SchemaElement, SchemaTree } from 'hyparquet';
import { checkLimit } from '../../limits';
import * as scalars from '../typed/scalars';
import type { Scalar } from '../typed/scalars';
import { durationText, NANOS } from '../typed/time-text';

export interface SchemaNode {
  element: SchemaElement;
  path: string[];
  children: SchemaNode[];
  /** The levels that a value has when this node repeats, and when it is present. */
  repetition: number;
  definition: number;
  /** How a leaf's values are stored. INT96 counts as 12 bytes. */
  type: ParquetType;
  width: number;
  /** A leaf's place among the chunks of a row group. */
  index: number;
}

export function schemaNodes(root: SchemaTree): SchemaNode[] {
  let leaves = 0;
  const build = ({ element, path, children }: SchemaTree, above: [number, number]): SchemaNode => {
    checkLimit('nesting', path.length);
    const repetition = above[0] + Number(element.repetition_type === 'REPEATED');
    const definition = above[1] + Number(element.repetition_type !== 'REQUIRED');
    const isInt96 = element.type === 'INT96';
    return {
      element,
      path,
      repetition,
      definition,
      type: isInt96 ? 'FIXED_LEN_BYTE_ARRAY' : element.type!,
      width: isInt96 ? 12 : (element.type_length ?? 0),
      index: element.type && children.length === 0 ? leaves++ : -1,
      children: children.map((child) => build(child, [repetition, definition])),
    };
  };
  return root.children.map((child) => build(child, [0, 0]));
}

export const leavesOf = (node: SchemaNode): SchemaNode[] =>
  node.index >= 0 ? [node] : node.children.flatMap(leavesOf);

export const isRepeated = ({ element }: SchemaNode): boolean => element.repetition_type === 'REPEATED';

/** The older and the newer way of annotating a type mostly share their names. */
export const isA = ({ element }: SchemaNode, name: string): boolean =>
  element.converted_type === name || element.logical_type?.type === name;

/** What the Arrow schema in the file's metadata adds to a leaf. */
export interface Hint {
  zone?: string | null;
  /** Nanoseconds in the unit of a duration. */
  duration?: bigint;
  category?: boolean;
}

const UNITS = { MILLIS: NANOS.ms, MICROS: NANOS.us, NANOS: NANOS.ns };
const JULIAN_DAY_OF_1970 = 2_440_588;
const decoder = new TextDecoder();

export const UTF8: Scalar = { kind: 'text', text: (raw: Uint8Array) => decoder.decode(raw) };

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A type whose values are first taken out of bytes. */
const unpacked = (scalar: Scalar, unpack: (bytes: Uint8Array) => scalars.Raw): Scalar => ({
  ...scalar,
  text: (raw: Uint8Array) => scalar.text(unpack(raw)),
  number: scalar.number && ((raw: Uint8Array) => scalar.number!(unpack(raw))),
});

export function scalarOf(leaf: SchemaNode, hint: Hint = {}): Scalar {
  const { type, converted_type: converted = '', logical_type: logical, scale } = leaf.element;
  const isWhole = type === 'INT32' || type === 'INT64';
  if (type === 'BOOLEAN') return { kind: 'boolean', text: (raw) => String(Boolean(raw)) };
  if (type === 'FLOAT') return scalars.NARROW_NUMBER;
  if (type === 'DOUBLE') return scalars.NUMBER;
  if (type === 'INT96') {
    return unpacked(scalars.moment(NANOS.ns, hint.zone), (bytes) => {
      const view = viewOf(bytes);
      return BigInt(view.getInt32(8, true) - JULIAN_DAY_OF_1970) * NANOS.D + view.getBigInt64(0, true);
    });
  }
  if (isA(leaf, 'DECIMAL')) {
    const decimal = scalars.decimal(logical?.type === 'DECIMAL' ? logical.scale : (scale ?? 0));
    return isWhole
      ? decimal
      : unpacked(decimal, (bytes) => BigInt.asIntN(8 * bytes.length, BigInt(`0x0${scalars.hex(bytes)}`)));
  }
  if (isWhole) {
    const unit =
      UNITS[logical && 'unit' in logical ? logical.unit : converted.endsWith('MILLIS') ? 'MILLIS' : 'MICROS'];
    if (isA(leaf, 'DATE')) return scalars.moment(NANOS.D);
    if (logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP')) {
      const isUtc = logical?.type !== 'TIMESTAMP' || logical.isAdjustedToUTC;
      return scalars.moment(unit, isUtc ? hint.zone || 'UTC' : null);
    }
    if (logical?.type === 'TIME' || converted.startsWith('TIME')) return scalars.timeOfDay(unit);
    if (hint.duration) return scalars.duration(hint.duration);
    const isSmall = logical?.type === 'INTEGER' ? logical.bitWidth <= 16 : /INT_(8|16)/.test(converted);
    return isSmall ? scalars.NARROW_NUMBER : scalars.NUMBER;
  }
  if (isA(leaf, 'FLOAT16')) {
    const halves = scalars.halfFloats();
    return unpacked(scalars.NARROW_NUMBER, (bytes) => halves[bytes[0] | (bytes[1] << 8)]);
  }
  if (isA(leaf, 'UUID')) {
    return unpacked(scalars.TEXT, (bytes) => scalars.hex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'));
  }
  if (isA(leaf, 'INTERVAL') && leaf.width === 12) return { kind: 'time', text: intervalText };
  return ['UTF8', 'STRING', 'ENUM', 'JSON'].some((name) => isA(leaf, name)) ? UTF8 : scalars.BYTES;
}

function intervalText(bytes: Uint8Array): string {
  const [months, days, millis] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true));
  return durationText(BigInt(millis) * NANOS.ms, months, days);
}

export const isUnsigned = ({ element: { converted_type, logical_type } }: SchemaNode): boolean =>
  logical_type?.type === 'INTEGER' ? !logical_type.isSigned : Boolean(converted_type?.startsWith('UINT'));
