// Writers that start from Arrow keep its schema in the Parquet file's metadata. Only there are time zones named, and
// durations told from whole numbers.
import {
  Column,
  field,
  float64,
  int64,
  Table,
  tableFromIPC,
  tableToIPC,
  Type,
  utf8,
  type DataType,
  type Field,
  type Schema,
} from '@uwdata/flechette';
import type { SchemaElement } from 'hyparquet';
import { checkMessages } from '../arrow/check-messages';
import { ARROW_UNITS } from '../typed/time-text';
import type { Hint } from './schema';

/** Undefined if it cannot be decoded: the Parquet schema is complete without it. */
export function decodeSchema(base64: string): Schema | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    checkMessages(bytes);
    return tableFromIPC(bytes).schema;
  } catch {
    return undefined;
  }
}

/** The schema with more fields, and only the `kept` keys of its metadata. Readers ignore one that lacks a field. */
export function extendSchema(base64: string, added: SchemaElement[], kept: string[]): string | undefined {
  const old = decodeSchema(base64);
  if (!old) return undefined;
  const typeOf = ({ type }: SchemaElement) => (type === 'INT64' ? int64() : type === 'DOUBLE' ? float64() : utf8());
  const fields = [...old.fields, ...added.map((element) => field(element.name, typeOf(element)))];
  const metadata = new Map([...(old.metadata ?? [])].filter(([key]) => kept.includes(key)));
  const empty = fields.map(({ type }) => new Column([], type));
  const stream = tableToIPC(new Table({ ...old, fields, metadata }, empty), { format: 'stream' })!;
  const length = 8 + new DataView(stream.buffer, stream.byteOffset).getInt32(4, true);
  return btoa(Array.from(stream.subarray(0, length), (byte) => String.fromCharCode(byte)).join(''));
}

/** A hint for each leaf, in the order of the Parquet schema's leaves. */
export const hintsOf = (fields: Field[]): Hint[] => fields.flatMap(({ type }) => hintsOfType(type));

function hintsOfType(type: DataType): Hint[] {
  if (type.typeId === Type.Dictionary) return hintsOfType(type.dictionary).map((hint) => ({ ...hint, category: true }));
  if (type.typeId === Type.Timestamp) return [{ zone: type.timezone }];
  if (type.typeId === Type.Duration) return [{ duration: ARROW_UNITS[type.unit] }];
  return 'children' in type && type.children?.length ? hintsOf(type.children) : [{}];
}
