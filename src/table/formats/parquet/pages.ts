// Decodes the pages of a Parquet column chunk into typed arrays. The library's own page reader makes a JavaScript value
// of every level and every number, which a column of embeddings cannot afford; its decoders of values are used.
import type { DataReader, DecodedArray, Encoding, ParquetType } from 'hyparquet';
import { alpDecode } from 'hyparquet/src/alp.js';
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from 'hyparquet/src/delta.js';
import { byteStreamSplit } from 'hyparquet/src/encoding.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { concat } from '../../chunks';
import { checkLimit } from '../../limits';
import { isUnsigned, type SchemaNode } from './schema';
import { readerOf, type StoredPage } from './stored-pages';

export interface Page {
  /** How many levels it has. Only those at the deepest definition level have a value. */
  count: number;
  values: DecodedArray;
  /** Present if `values` is the chunk's dictionary. */
  indices?: Uint32Array;
}

/** Where the repetition and definition levels go. Each is absent if the column has none. */
export interface Levels {
  repetition?: Uint8Array;
  definition?: Uint8Array;
}

const bitWidth = (most: number): number => 32 - Math.clz32(most);

/**
 * The data pages of a chunk, whose unpacked parts come next in `unpacked`. Before each is given, its levels are written
 * to `levels`, from `first` on.
 */
export async function* readPages(
  stored: StoredPage[],
  unpacked: AsyncIterator<Uint8Array>,
  leaf: SchemaNode,
  levels: Levels,
  first: number,
): AsyncGenerator<Page> {
  let dictionary: DecodedArray | undefined;
  let at = first;
  for (const { header, plain } of stored) {
    const content: Uint8Array = (await unpacked.next()).value;
    if (header.type === 'DICTIONARY_PAGE') {
      dictionary = decodeValues(content, 'PLAIN', header.dictionary_page_header!.num_values, leaf);
      continue;
    }
    const second = header.data_page_header_v2;
    const { num_values: count, encoding } = second ?? header.data_page_header!;

    // The first version of pages packs the levels with the values, and puts their length before them.
    let body = second ? plain : content;
    const readLevels = (target: Uint8Array | undefined, most: number, length: number | undefined) => {
      const from = second || !target ? 0 : 4;
      const to = from + (length ?? (target ? readerOf(body).view.getUint32(0, true) : 0));
      const atMost = target
        ? decodeRuns(body.subarray(from, to), bitWidth(most), target.subarray(at, at + count), most)
        : count;
      body = body.subarray(to);
      return atMost;
    };
    readLevels(levels.repetition, leaf.repetition, second?.repetition_levels_byte_length);
    const present = readLevels(levels.definition, leaf.definition, second?.definition_levels_byte_length);
    if (second && second.is_compressed !== false) body = content;
    at += count;

    if (present === 0) yield { count, values: [] };
    else if (!encoding.endsWith('_DICTIONARY')) yield { count, values: decodeValues(body, encoding, present, leaf) };
    else {
      if (!dictionary) throw new Error('a dictionary is missing');
      const indices = new Uint32Array(present);
      if (body[0] > 0) decodeRuns(body.subarray(1), body[0], indices, dictionary.length - 1);
      yield { count, values: dictionary, indices };
    }
  }
}

/**
 * Parquet's mixture of run lengths and bit packing. Fills `out` with numbers up to `most`, and returns how many of
 * them equal it.
 */
export function decodeRuns(bytes: Uint8Array, width: number, out: Uint8Array | Uint32Array, most: number): number {
  const reader = readerOf(bytes);
  const mask = 2 ** width - 1;
  let atMost = 0;
  let largest = 0;
  for (let k = 0; k < out.length;) {
    const header = readVarInt(reader) >>> 0;
    const at = reader.offset;
    const end = Math.min(out.length, k + (header >>> 1) * (header & 1 ? 8 : 1));
    if (header & 1) {
      if (at + Math.ceil(((end - k) * width) / 8) > bytes.length) throw new Error('a page is cut short');
      for (let from = at, shift = 0; k < end; k++) {
        let value =
          (bytes[from] | (bytes[from + 1] << 8) | (bytes[from + 2] << 16) | (bytes[from + 3] << 24)) >>> shift;
        if (shift + width > 32) value |= bytes[from + 4] << (32 - shift);
        out[k] = value = (value & mask) >>> 0;
        if (value === most) atMost++;
        else if (value > largest) largest = value;
        from += (shift + width) >> 3;
        shift = (shift + width) & 7;
      }
      reader.offset += (header >>> 1) * width;
    } else {
      let value = 0;
      for (let bits = 0; bits < width; bits += 8) value += reader.view.getUint8(reader.offset++) * 2 ** bits;
      out.fill(value, k, end);
      if (value === most) atMost += end - k;
      if (end > k) largest = Math.max(largest, value);
      k = end;
    }
  }
  if (largest > most) throw new Error('a level or an index is out of range');
  return atMost;
}

const BITS: Partial<Record<ParquetType, number>> = {
  BOOLEAN: 1,
  INT32: 32,
  FLOAT: 32,
  INT64: 64,
  DOUBLE: 64,
  BYTE_ARRAY: 32,
};

function decodeValues(bytes: Uint8Array, encoding: Encoding, count: number, leaf: SchemaNode): DecodedArray {
  const { type, width } = leaf;
  if (type.endsWith('BYTE_ARRAY')) checkLimit('pageStrings', count);
  const reader = readerOf(bytes);
  const filled = <T>(out: T, decode: (reader: DataReader, count: number, out: T) => void): T => {
    decode(reader, count, out);
    return out;
  };
  switch (encoding) {
    case 'PLAIN':
    case 'BYTE_STREAM_SPLIT':
      // The library would read on past the page, into the rest of the file.
      if (count * (BITS[type] ?? 8 * width) > 8 * bytes.length) throw new Error('a page is cut short');
      return encoding === 'PLAIN' ? readPlain(reader, type, count, width) : byteStreamSplit(reader, count, type, width);
    case 'RLE': {
      const flags = new Uint8Array(count);
      decodeRuns(bytes.subarray(4), 1, flags, 1);
      return flags;
    }
    case 'DELTA_BINARY_PACKED':
      if (type !== 'INT32') return filled(new BigInt64Array(count), deltaBinaryUnpack);
      if (!isUnsigned(leaf)) return filled(new Int32Array(count), deltaBinaryUnpack);
      // DuckDB writes the first unsigned value in 33 bits, of which the library's 32-bit decoder loses one.
      return Uint32Array.from(filled(new BigInt64Array(count), deltaBinaryUnpack), (x) =>
        Number(BigInt.asUintN(32, x)),
      );
    case 'DELTA_LENGTH_BYTE_ARRAY':
      return filled<Uint8Array[]>([], deltaLengthByteArray);
    case 'DELTA_BYTE_ARRAY':
      return inOneBuffer(filled<Uint8Array[]>([], deltaByteArray));
    case 'ALP':
      return alpDecode(reader, count, type);
    default:
      throw new Error(`the encoding ${encoding} is not supported`);
  }
}

/** The library gives each of these strings a buffer of its own, which costs more than the string. */
function inOneBuffer(strings: Uint8Array[]): Uint8Array[] {
  const whole = concat(strings);
  let at = 0;
  return strings.map(({ length }) => whole.subarray(at, (at += length)));
}
