// Which format a file is in. Content is trusted over names, which are often wrong.
import { InputError } from '../../engine/input-error';
import { FORMATS, READERS, type Format } from './registry';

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

/** The binary format that the bytes begin like, if any. */
export function binaryFormat(bytes: Uint8Array): Format | undefined {
  const start = head(bytes, 16);
  const unsupported = UNSUPPORTED.find(([signature]) => start.startsWith(signature));
  if (unsupported) throw new InputError(`The file is ${unsupported[1]}.`);
  return FORMATS.find((format) => READERS[format].kind === 'binary' && READERS[format].start.test(start));
}

export function textFormat(name: string, utf8: Uint8Array): Format {
  const start = head(utf8, 30_000)
    .trimStart()
    .replace(/^```.*\s*/, '');
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? '';
  if (/^<(?:!doctype|html|\?xml|table)/i.test(start)) {
    throw new InputError('The file is a web page or XML, not a table. Download the raw file, or save it as CSV.');
  }
  const found = FORMATS.find((format) => {
    const entry = READERS[format];
    return entry.kind === 'text' && (entry.start.test(start) || entry.extension?.test(extension));
  });
  if (found && found !== 'text') return found;
  // Broken JSON gets the message of the JSON reader.
  return extension === 'json' && /^[[{/]/.test(start) ? 'json' : 'text';
}
