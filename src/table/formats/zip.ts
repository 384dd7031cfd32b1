// Zip archives: workbooks, NumPy's .npz, and tables that were packed to be sent.
import { unzipSync } from 'fflate';
import { InputError } from '../../engine/input-error';
import { checkLimit } from '../limits';
import type { NamedBytes, ReadOptions } from '../read-options';
import { listed, quoted } from '../wording';
import { chosenPart } from './parts';
import { refuseUnsupportedZip } from './unsupported';

interface Entry {
  name: string;
  size: number;
}

function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message =
      'The zip archive is damaged, cut short or packed in an unusual way. Copy it again, or unpack it first.';
    throw new InputError(message, { cause: error });
  }
}

export function zipEntries(bytes: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    // A damaged count would be believed, however few bytes there are.
    if (entries.push({ name, size: originalSize }) > bytes.length / 46) throw new Error('too many entries');
    return false;
  };
  reading(() => unzipSync(bytes, { filter }));
  return entries;
}

/** One file's bytes. Names in a workbook match whatever their case. */
export function unzipped(bytes: Uint8Array, name: string): Uint8Array | undefined {
  const files = reading(() =>
    unzipSync(bytes, {
      filter(entry) {
        if (entry.name.toLowerCase() !== name.toLowerCase()) return false;
        checkLimit('bytes', entry.originalSize);
        return true;
      },
    }),
  );
  return Object.hasOwn(files, name) ? files[name] : Object.values(files)[0];
}

const HIDDEN = /(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$)|\/$/;
const NO_TABLE =
  /(^|\/)(readme|licen[cs]e|index|notes?)(\.txt)?$|\.(md|rst|pdf|docx?|html?|xml|names|png|jpe?g|gif|svg|py|r|ipynb)$/i;

/**
 * The table in a zip: the one that `sheet` names, or the largest. `names` are all that may be tables. Undefined if the
 * archive is a format of its own.
 */
export function tableInZip(
  { name: archive, bytes }: NamedBytes,
  { format, sheet: asked }: ReadOptions,
): (NamedBytes & { names: string[] }) | undefined {
  const entries = zipEntries(bytes);
  const all = entries.map(({ name }) => name);
  if (all.some((name) => name.endsWith('workbook.xml'))) return undefined;
  if (all.length > 0 && format !== 'npy' && all.every((name) => /^[^/]*\.npy$/.test(name))) return undefined;
  refuseUnsupportedZip(archive, all);
  if (bytes[6] & 1) throw new InputError('The zip archive is protected by a password. Unpack it first.');
  const files = entries.filter(({ name, size }) => size > 0 && !HIDDEN.test(name));
  const tables = files.filter(({ name }) => !NO_TABLE.test(name));
  if (tables.length === 0) {
    const held = files.length > 0 ? `, only ${listed(files.map(({ name }) => quoted(name)))}` : '';
    throw new InputError(`The zip archive holds no table${held}.`);
  }
  const names = tables.map(({ name }) => name);
  const largest = tables.reduce((best, each) => (each.size > best.size ? each : best)).name;
  const name =
    asked === undefined || names.length === 1 ? largest : chosenPart(names, asked, 'The zip archive has no table');
  return { name, names, bytes: unzipped(bytes, name)! };
}
