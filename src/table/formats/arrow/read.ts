// Arrow IPC files (Feather 2) and streams. Cells stay in the file's buffers until they are asked for.
import {
  CompressionType,
  IntervalUnit,
  Precision,
  setCompressionCodec,
  tableFromIPC,
  Type,
  type DataType,
} from '@uwdata/flechette';
import { decompress as decompressZstd } from 'fzstd';
import type { OnProgress } from '../../../engine/pace';
import { checkLimit, Memory } from '../../limits';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { checkBatches } from './check-batches';
import { checkMessages } from './check-messages';
import { decodeLz4Frame } from './lz4-frame';
import { jsonColumn, nestedColumns, numberListColumn, type NumberList } from '../typed/lists';
import { markIndex } from '../typed/pandas-index';
import * as scalars from '../typed/scalars';
import type { Json, Raw, Scalar } from '../typed/scalars';
import { checkRows, scalarColumn, typedTable, type Rows, type TypedColumn } from '../typed/table';
import { ARROW_UNITS, durationText, NANOS } from '../typed/time-text';

/** Every value as it is stored: none is rounded to a 64-bit float or to a millisecond. */
const EXACT = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true, useProxy: true };

export function readArrow(bytes: Uint8Array, options: ReadOptions, onProgress?: OnProgress): FileTable {
  const memory = new Memory();
  const codec = (decode: (packed: Uint8Array, size: number) => Uint8Array) => ({
    decode(packed: Uint8Array, size: number) {
      checkLimit('bytes', size);
      memory.take(size);
      return decode(packed, size);
    },
    encode: (plain: Uint8Array) => plain,
  });
  setCompressionCodec(CompressionType.LZ4_FRAME, codec(decodeLz4Frame));
  setCompressionCodec(
    CompressionType.ZSTD,
    codec((packed) => aligned(decompressZstd(packed))),
  );

  checkMessages(bytes);
  const table = tableFromIPC(aligned(bytes), EXACT);
  const rows = { rowCount: table.numRows, memory };
  checkRows(rows.rowCount);
  const columns = table.schema.fields.flatMap(({ name, type }, c) => {
    const column = table.getChildAt(c);
    checkBatches(column.data);
    onProgress?.(c / table.numCols);
    const at = (row: number) => (column.at(row) as Raw | undefined) ?? null;
    if (type.typeId !== Type.Float || type.precision === Precision.HALF || column.nullCount > 0)
      return columnsOf(name, type, at, rows);
    const stored = column.toArray();
    if (stored.length !== rows.rowCount) throw new Error('its columns differ in length');
    return [scalarColumn(name, scalarOf(type)!, at, rows, stored)];
  });
  markIndex(columns, table.schema.metadata?.get('pandas'));
  return typedTable(columns, rows, { format: 'arrow' }, options.decimal);
}

/** The library lays typed arrays over the bytes, which needs them aligned. */
const aligned = (bytes: Uint8Array): Uint8Array => (bytes.byteOffset % 8 === 0 ? bytes : bytes.slice());

/** The type of the values that a dictionary or a run stands for. */
function decoded(type: DataType): DataType {
  if (type.typeId === Type.Dictionary) return decoded(type.dictionary);
  return type.typeId === Type.RunEndEncoded ? decoded(type.children[1].type) : type;
}

function itemOf(type: DataType): DataType | undefined {
  switch (type.typeId) {
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
    case Type.ListView:
    case Type.LargeListView:
      return decoded(type.children[0].type);
  }
}

function scalarOf(type: DataType): Scalar | undefined {
  switch (type.typeId) {
    case Type.Int:
      return type.bitWidth <= 16 ? scalars.NARROW_NUMBER : scalars.NUMBER;
    case Type.Float:
      return type.precision === Precision.DOUBLE ? scalars.NUMBER : scalars.NARROW_NUMBER;
    case Type.Decimal:
      return scalars.decimal(type.scale);
    case Type.Bool:
      return scalars.BOOLEAN;
    case Type.Null:
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return scalars.TEXT;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return scalars.BYTES;
    case Type.Date:
      return scalars.moment(NANOS.ms);
    case Type.Timestamp:
      return scalars.moment(ARROW_UNITS[type.unit], type.timezone);
    case Type.Time:
      return scalars.timeOfDay(ARROW_UNITS[type.unit]);
    case Type.Duration:
      return scalars.duration(ARROW_UNITS[type.unit]);
    case Type.Interval:
      return { kind: 'time', text: (raw) => intervalText(type.unit, raw as number | number[]) };
  }
}

function intervalText(unit: number, raw: number | number[]): string {
  if (typeof raw === 'number') return durationText(0n, raw);
  if (unit === IntervalUnit.DAY_TIME) return durationText(BigInt(raw[1]) * NANOS.ms, 0, raw[0]);
  return durationText(BigInt(raw[2]), raw[0], raw[1]);
}

type Struct = Record<string, Raw | null>;

/** Turns values of a type into plain ones. */
function converter(encoded: DataType): (raw: Raw | null | undefined) => Json {
  const type = decoded(encoded);
  const [scalar, item] = [scalarOf(type), itemOf(type)];
  let convert: (raw: Raw) => Json;
  if (scalar) convert = (raw) => scalars.toJson(scalar, raw);
  else if (item) {
    const each = converter(item);
    convert = (raw) => Array.from(raw as Raw[], (inner) => each(inner));
  } else if (type.typeId === Type.Struct) {
    const fields = type.children.map(({ name, type }) => [name, converter(type)] as const);
    convert = (raw) => Object.fromEntries(fields.map(([name, each]) => [name, each((raw as Struct)[name])]));
  } else if (type.typeId === Type.Map && type.children[0].type.typeId === Type.Struct) {
    const [key, value] = type.children[0].type.children.map(({ type }) => converter(type));
    convert = (raw) => (raw as Raw[][]).map((entry) => [key(entry[0]), value(entry[1])]);
  } else {
    // A union, whose values do not say which of its types they have.
    convert = (raw) => {
      if (typeof raw !== 'object') return typeof raw === 'bigint' ? scalars.toJson(scalars.NUMBER, raw) : raw;
      return JSON.stringify(raw, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));
    };
  }
  return (raw) => (raw === null || raw === undefined ? null : convert(raw));
}

function columnsOf(name: string, encoded: DataType, at: (row: number) => Raw | null, rows: Rows): TypedColumn[] {
  const type = decoded(encoded);
  const scalar = scalarOf(type);
  if (scalar) {
    const column = scalarColumn(name, scalar, at, rows);
    // pandas and R save their categories as dictionaries.
    if (encoded.typeId === Type.Dictionary && column.values) column.role ??= 'category';
    if (type.typeId === Type.Interval) column.version1 = { gone: type.unit + 1, absent: true };
    return [column];
  }
  if (type.typeId === Type.Struct) {
    return type.children.flatMap((field) =>
      columnsOf(`${name}.${field.name}`, field.type, (row) => (at(row) as Struct | null)?.[field.name] ?? null, rows),
    );
  }

  const convert = converter(type);
  const plainAt = (row: number) => convert(at(row));
  let innermost: DataType = type;
  for (let item = itemOf(type); item; item = itemOf(item)) innermost = item;
  const element = scalarOf(innermost);
  if (!element) return nestedColumns(name, plainAt, rows);
  if (element.kind !== 'number') return [jsonColumn(name, plainAt, rows)];

  const isView = (raw: Raw | null) =>
    ArrayBuffer.isView(raw) && innermost.typeId !== Type.Decimal && typeof (raw as Float64Array)[0] === 'number';
  const listAt = (row: number) => {
    const raw = at(row);
    return (isView(raw) ? raw : convert(raw)) as NumberList | null;
  };
  const column = numberListColumn(name, listAt, element.narrow, rows);
  // The first release took a list of unsigned bytes for one binary value.
  if (itemOf(type) === innermost && innermost.typeId === Type.Int && innermost.bitWidth === 8 && !innermost.signed) {
    column.version1 = { gone: 1, absent: true };
  }
  return [column];
}
