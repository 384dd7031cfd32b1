import { InputError } from '../engine/input-error';
import { concat, wordsIn } from './chunks';
import { checkLimit } from './limits';
import type { Doubt } from './read-options';
import { quoted } from './wording';

export interface Utf8Text {
  /** UTF-8 without a byte-order mark. The input's own memory, if that was UTF-8. */
  bytes: Uint8Array;
  encoding: string;
  doubt?: Doubt;
}

/** UTF-32's marks come first, since one begins like UTF-16's. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const CHUNK_BYTES = 1 << 20;
const DOS_END_OF_FILE = 0x1a;

/** Text in the given encoding, or in the one that its bytes show, as UTF-8. */
export async function toUtf8(input: Uint8Array, given?: string): Promise<Utf8Text> {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, k) => input[k] === byte));
  const body = input.subarray(marked?.[1].length);
  const known = marked?.[0] ?? (given === undefined ? wideEncoding(body) : canonicalEncoding(given));
  const encoding = known ?? (isUtf8(body) ? 'utf-8' : await guessCodePage(body));
  let bytes = encoding === 'utf-8' ? body : transcode(body, encoding);
  // Tools that add a mark without looking leave two, and DOS programs pad the end.
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  bytes = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0 && byte !== DOS_END_OF_FILE) + 1);
  if (isBinary(bytes)) {
    throw new InputError('The file is neither text nor a known table format. Save it as CSV, or name its encoding.');
  }
  if (known || encoding === 'utf-8') return { bytes, encoding };

  const at = bytes.findIndex((byte) => byte > 127);
  const near = new TextDecoder().decode(bytes.subarray(at, at + 60));
  const example = quoted(near.split(/[\r\n\t,;"\uFFFD]/)[0]);
  const message = `The file is not UTF-8 and was read as ${encoding}, which gives ${example}. Another encoding may fit better.`;
  return { bytes, encoding, doubt: { option: 'encoding', message } };
}

/** In Shift_JIS, Big5 and GBK a letter's second byte may be a backslash or a bar, so a wrong guess breaks the syntax. */
export function blameEncoding(error: unknown, { encoding, doubt }: Utf8Text): unknown {
  if (!doubt || !(error instanceof InputError)) return error;
  const hint =
    `The encoding is the likely cause: the file is not UTF-8, and was read as ${encoding}. ` +
    'Name its encoding, such as shift_jis, big5 or gb18030.';
  return new InputError(`${error.message} ${hint}`, { cause: error });
}

/** For formats that are parsed from one string. */
export function documentText(utf8: Uint8Array): string {
  checkLimit('documentBytes', utf8.length);
  return new TextDecoder().decode(utf8);
}

export function canonicalEncoding(label: string): string {
  if (/^utf-32[lb]e$/.test(label)) return label;
  try {
    return new TextDecoder(label.replace(/^cp932$/i, 'shift_jis').replace(/^latin-1$/i, 'latin1')).encoding;
  } catch {
    throw new InputError(`The encoding ${quoted(label)} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`);
  }
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) * 6 <= head.length || Math.min(...zeros) * 20 > head.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Text may hold a stray control character; compressed or numeric data holds a tenth or more. */
function isBinary(bytes: Uint8Array): boolean {
  // Many binary formats begin with a header of text.
  return [0, bytes.length >> 1].some((start) => {
    const part = bytes.subarray(start, start + 8192);
    const controls = part.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
    return controls > 2 && controls * 25 > part.length;
  });
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = start + CHUNK_BYTES;
      // Whole characters to a chunk: decoding is several times faster when it need not stream.
      for (let k = 0; k < 3 && bytes[end] >> 6 === 2; k++) end++;
      const chunk = bytes.subarray(start, end);
      if (!isAscii(chunk)) decoder.decode(chunk);
    }
    return true;
  } catch {
    return false;
  }
}

/** Four bytes at a time, which is many times faster than decoding. */
function isAscii(bytes: Uint8Array): boolean {
  const words = wordsIn(bytes);
  let bits = 0;
  for (const byte of [...bytes.subarray(0, 3), ...bytes.subarray(-3)]) bits |= byte;
  for (let k = 0; k < words.length; k++) bits |= words[k];
  return (bits & 0x80808080) === 0;
}

async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const start = bytes.findIndex((byte) => byte > 127);
  const sample = bytes.subarray(start, start + 100_000);
  // Western text has accents in ones and twos. Other scripts come in runs, which statistics can tell apart.
  const high = sample.filter((byte) => byte > 127).length;
  const inRuns = sample.filter((byte, at) => byte > 127 && sample[at + 1] > 127 && sample[at + 2] > 127).length;
  if (inRuns * 10 < high) return 'windows-1252';
  const { analyse } = await import('chardet');
  const words = sample.filter((byte, at) => byte > 127 || sample[at - 1] > 127);
  const usable = /^(Shift_JIS|EUC-|Big5|GB18030|KOI8-R|windows-125|ISO-8859-[5-8])/;
  return canonicalEncoding(analyse(words).find(({ name }) => usable.test(name))?.name ?? 'windows-1252');
}

function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = encoding.startsWith('utf-32') ? undefined : new TextDecoder(encoding);
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const chunk = bytes.subarray(at, at + CHUNK_BYTES);
    // Streaming also avoids Node 20's shortcut, which takes windows-1252 for Latin-1 and loses the euro sign.
    const text = decoder ? decoder.decode(chunk, { stream: true }) : decodeUtf32(chunk, encoding === 'utf-32le');
    chunks.push(encoder.encode(text));
    checkLimit('bytes', (size += chunks[chunks.length - 1].length));
  }
  return concat(chunks);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  }
  return text;
}
