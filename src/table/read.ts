import { InputError } from '../engine/input-error';
import type { OnProgress } from '../engine/pace';
import { describeRoles } from './describe-columns';
import { categoryColumns } from './points/defaults';
import { applyLayout } from './distances/layout';
import { blameEncoding, toUtf8 } from './encoding';
import { binaryFormat, textFormat } from './formats/detect';
import { FORMATS, READERS, type Format } from './formats/registry';
import { gunzipped } from './gzip';
import { checkLimit } from './limits';
import { withMetadata } from './metadata';
import type { PiecePool } from './pieces';
import type { NamedBytes, ReadOptions } from './read-options';
import type { FileTable } from './table';
import { transposed } from './transpose';
import { spreadVectors } from './vectors';
import { listed, quoted } from './wording';

export interface SourceFile extends NamedBytes {
  /** Embedding Projector's metadata: labels for the same rows, in a file of their own. */
  metadata?: NamedBytes;
}

/** Reads a file of any supported format. The table may keep `source.bytes`, which must not change afterwards. */
export async function readTable(
  source: SourceFile,
  options: ReadOptions = {},
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<FileTable> {
  let table = spreadVectors(await readPacked(source, options, onProgress, pool));
  // Some readers turn the table themselves.
  if (options.transpose && !table.reading.options.transpose) table = transposed(table);
  table = applyLayout(table, options.layout);
  if (source.metadata) table = withMetadata(table, (await toUtf8(await unpacked(source.metadata))).bytes);
  const unused = table.distances ? undefined : describeRoles(table.columns, categoryColumns(table));
  if (unused) table.notes.push(unused);
  onProgress?.(1);
  return table;
}

async function unpacked({ bytes }: NamedBytes): Promise<Uint8Array> {
  checkLimit('bytes', bytes.length);
  const content = await gunzipped(bytes);
  if (content.length === 0) throw new InputError('The file is empty.');
  // Node's Buffer searches and slices in ways of its own.
  return new Uint8Array(content.buffer, content.byteOffset, content.length);
}

function formatNamed(name: string): Format {
  const format = FORMATS.find((each) => each === name);
  if (!format) throw new InputError(`There is no format “${name}”. Choose from ${FORMATS.join(', ')}.`);
  return format;
}

/** Reads what is in a gzip file or a zip archive, or else the file itself. */
async function readPacked(
  source: NamedBytes,
  options: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<FileTable> {
  const file = { name: source.name, bytes: await unpacked(source) };
  const isZip = /^PK(\x03\x04|\x05\x06)/.test(String.fromCharCode(...file.bytes.subarray(0, 4))); // oxlint-disable-line no-control-regex
  const inner = isZip && (await import('./formats/zip')).tableInZip(file, options);
  if (!inner) return readFile(file, options, onProgress, pool);

  const { name, names } = inner;
  const innerOptions = names.length > 1 ? { ...options, sheet: undefined } : options;
  const table = await readFile({ name, bytes: await unpacked(inner) }, innerOptions, onProgress, pool);
  if (names.length > 1) [table.reading.options.sheet, table.reading.sheets] = [name, names];
  const others = names.filter((each) => each !== name).map(quoted);
  table.notes.unshift(
    `Read ${quoted(name)} from the zip archive${others.length > 0 ? `, which also has ${listed(others)}` : ''}.`,
  );
  return table;
}

async function readFile(
  source: NamedBytes,
  options: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<FileTable> {
  const { bytes } = source;
  const stated = options.format === undefined ? binaryFormat(source) : formatNamed(options.format);
  if (stated && READERS[stated].kind === 'binary') return readAs(stated, bytes, options, onProgress, pool);

  const text = await toUtf8(bytes, options.encoding);
  const table = await readAs(
    stated ?? textFormat(source.name, text.bytes),
    text.bytes,
    options,
    onProgress,
    pool,
  ).catch((error) => {
    throw blameEncoding(error, text);
  });
  table.reading.options.encoding = text.encoding;
  if (text.doubt) table.reading.doubts.push(text.doubt);
  return table;
}

async function readAs(
  format: Format,
  bytes: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<FileTable> {
  const { title, load, kind } = READERS[format];
  const read = await load();
  try {
    return await read(bytes, options, onProgress, pool);
  } catch (error) {
    // The libraries behind the binary formats report a damaged file with errors of any kind.
    if (error instanceof InputError || kind === 'text' || !(error instanceof Error)) throw error;
    const cause = error.message.replace(/[^ -~]/g, '?').slice(0, 120);
    const message = /allocation failed/i.test(cause)
      ? 'There is not enough memory to read the file. Drop columns or take a sample of the rows.'
      : `The file could not be read as ${title} (${cause}). Save it again, or as CSV.`;
    throw new InputError(message, { cause: error });
  }
}
