// Which format a file is in. Content is trusted over names, which are often wrong.
import { InputError } from '../../engine/input-error';
import type { NamedBytes } from '../read-options';
import { FORMATS, READERS, type Format } from './registry';
import { refuseUnsupported } from './unsupported';

const head = (bytes: Uint8Array, length: number): string => String.fromCharCode(...bytes.subarray(0, length));

/** The binary format that the bytes begin like, if any. */
export function binaryFormat({ name, bytes }: NamedBytes): Format | undefined {
  const start = head(bytes, 8192);
  refuseUnsupported(name, start);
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
