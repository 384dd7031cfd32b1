// Which format a file is in, and the reader for each. All but delimited text load on demand.
import { InputError } from '../../engine/input-error';
import type { OnProgress } from '../../engine/pace';
import { readDelimited } from '../delimited/read';
import type { Format, ReadOptions } from '../read-options';
import type { FileTable } from '../table';

type Reader = (bytes: Uint8Array, options: ReadOptions, onProgress?: OnProgress) => FileTable | Promise<FileTable>;

interface Entry {
  title: string;
  /** How a binary format begins. A format without one is text, and its reader is given UTF-8. */
  signature?: string[];
  load(): Promise<Reader>;
}

export const READERS: Record<Format, Entry> = {
  text: { title: 'delimited text', load: async () => readDelimited },
  json: { title: 'JSON', load: async () => (await import('./json')).readJson },
  jsonl: { title: 'JSON Lines', load: async () => (await import('./json')).readJsonLines },
  arff: { title: 'ARFF', load: async () => (await import('./arff')).readArff },
  xlsx: { title: 'an xlsx workbook', signature: ['PK\x03\x04'], load: async () => (await import('./xlsx')).readXlsx },
  parquet: { title: 'Parquet', signature: ['PAR1\x15'], load: async () => (await import('./parquet')).readParquet },
  npy: { title: 'a NumPy array', signature: ['\x93NUMPY'], load: async () => (await import('./npy')).readNpy },
  arrow: {
    title: 'Arrow',
    signature: ['ARROW1\0', '\xff\xff\xff\xff'],
    load: async () => (await import('./arrow')).readArrow,
  },
};

const UNSUPPORTED: [signature: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old .xls or a password-protected workbook. Save it as plain .xlsx or CSV'],
  ['\x89HDF', 'HDF5. Export the table as CSV, Parquet or .npy'],
  ['MATLAB 5.0', 'a MATLAB file. Export the table with writematrix'],
  ['MATLAB 7.3', 'a MATLAB file. Export the table with writematrix'],
  ['SQLite format', 'an SQLite database. Export the table as CSV'],
  ['%PDF-', 'a PDF document. Save the table as CSV'],
  ['BZh9', 'packed with bzip2. Unpack it first'],
  ['\xfd7zXZ', 'packed with xz. Unpack it first'],
  ['\x28\xb5\x2f\xfd', 'packed with zstd. Unpack it first'],
];

const head = (bytes: Uint8Array, length: number): string => String.fromCharCode(...bytes.subarray(0, length));

/** The binary format that the bytes begin like, if any. Content is trusted over names, which are often wrong. */
export function binaryFormat(bytes: Uint8Array): Format | undefined {
  const start = head(bytes, 16);
  const unsupported = UNSUPPORTED.find(([signature]) => start.startsWith(signature));
  if (unsupported) throw new InputError(`The file is ${unsupported[1]}.`);
  return (Object.keys(READERS) as Format[]).find((format) =>
    READERS[format].signature?.some((signature) => start.startsWith(signature)),
  );
}

export function textFormat(name: string, utf8: Uint8Array): Format {
  const start = head(utf8, 30_000)
    .trimStart()
    .replace(/^```.*\s*/, '');
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase();
  if (/^<(?:!doctype|html|\?xml|table)/i.test(start)) {
    throw new InputError('The file is a web page or XML, not a table. Download the raw file, or save it as CSV.');
  }
  if (extension === 'arff' || /^@relation\s/im.test(start)) return 'arff';
  if (extension === 'jsonl' || extension === 'ndjson' || /^[[{].*[\]}][ \t]*[\r\n]+[[{]/.test(start)) return 'jsonl';
  // A header may begin with a bracket too, as in "[mm],[kg]".
  const looksLikeJson = /^(?:\{\s*"|\[\s*(?:[[{"\]]|-?[\d.]+\s*,))/.test(start);
  return looksLikeJson || (extension === 'json' && /^[[{/]/.test(start)) ? 'json' : 'text';
}
