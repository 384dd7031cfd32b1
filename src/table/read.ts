import { InputError } from '../engine/input-error';
import type { OnProgress } from '../engine/pace';
import { describeRoles } from './describe-columns';
import { applyLayout } from './distances/layout';
import { blameEncoding, toUtf8 } from './encoding';
import { binaryFormat, textFormat } from './formats/detect';
import { FORMATS, READERS, type Format } from './formats/registry';
import { gunzipped } from './gzip';
import { checkLimit } from './limits';
import { withMetadata } from './metadata';
import type { NamedBytes, ReadOptions } from './read-options';
import type { FileTable } from './table';
import { transposed } from './transpose';
import { spreadVectors } from './vectors';

export interface SourceFile extends NamedBytes {
  /** Embedding Projector's metadata: labels for the same rows, in a file of their own. */
  metadata?: NamedBytes;
}

/** Reads a file of any supported format. The table may keep `source.bytes`, which must not change afterwards. */
export async function readTable(
  source: SourceFile,
  options: ReadOptions = {},
  onProgress?: OnProgress,
): Promise<FileTable> {
  let table = spreadVectors(await readFile(source, options, onProgress));
  // Some readers turn the table themselves.
  if (options.transpose && !table.reading.options.transpose) table = transposed(table);
  table = applyLayout(table, options.layout);
  if (source.metadata) table = withMetadata(table, (await toUtf8(await unpacked(source.metadata))).bytes);
  const unused = table.distances ? undefined : describeRoles(table.columns);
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

async function readFile(source: NamedBytes, options: ReadOptions, onProgress?: OnProgress): Promise<FileTable> {
  const bytes = await unpacked(source);
  const stated = options.format === undefined ? binaryFormat(bytes) : formatNamed(options.format);
  if (stated && READERS[stated].kind === 'binary') return readAs(stated, bytes, options, onProgress);

  const text = await toUtf8(bytes, options.encoding);
  const table = await readAs(stated ?? textFormat(source.name, text.bytes), text.bytes, options, onProgress).catch(
    (error) => {
      throw blameEncoding(error, text);
    },
  );
  table.reading.options.encoding = text.encoding;
  if (text.doubt) table.reading.doubts.push(text.doubt);
  return table;
}

async function readAs(
  format: Format,
  bytes: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
): Promise<FileTable> {
  const { title, load, kind } = READERS[format];
  const read = await load();
  try {
    return await read(bytes, options, onProgress);
  } catch (error) {
    // The libraries behind the binary formats report a damaged file with errors of any kind.
    if (error instanceof InputError || kind === 'text' || !(error instanceof Error)) throw error;
    const message = `The file could not be read as ${title} (${error.message}). Save it again, or as CSV.`;
    throw new InputError(message, { cause: error });
  }
}
