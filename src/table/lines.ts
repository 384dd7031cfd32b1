import { CR, LF } from './ascii';
import { wordsIn } from './chunks';

/** Where the line that holds `at` ends, before its line break. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < bytes.length && (bytes[end] > CR || (bytes[end] !== LF && bytes[end] !== CR))) end++;
  return end;
}

/** Where the line after the one that ends at `end` starts. */
export const nextLine = (bytes: Uint8Array, end: number): number =>
  end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);

/** The line that holds a byte, counted from 1. */
export function lineAt(bytes: Uint8Array, at: number): number {
  let line = 1;
  for (let end = lineEnd(bytes, 0); end < at; end = lineEnd(bytes, nextLine(bytes, end))) line++;
  return line;
}

/** The top bit of each byte that is 0. */
const zeroBytes = (word: number): number => ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);

/** The line breaks that begin in 255 words at most: each CR, and each LF that follows none. */
function breaksInWords(words: Int32Array, from: number, to: number): number {
  let byPlace = 0;
  let before = zeroBytes(words[from - 1] ^ 0x0d0d0d0d);
  for (let k = from; k < to; k++) {
    const returns = zeroBytes(words[k] ^ 0x0d0d0d0d);
    const feeds = zeroBytes(words[k] ^ 0x0a0a0a0a) & ~((returns << 8) | (before >>> 24));
    byPlace = (byPlace + ((returns | feeds) >>> 7)) | 0;
    before = returns;
  }
  return (byPlace & 255) + ((byPlace >>> 8) & 255) + ((byPlace >>> 16) & 255) + (byPlace >>> 24);
}

/** How many line breaks there are, counted four bytes at a time. */
export function lineBreaksIn(bytes: Uint8Array): number {
  const words = wordsIn(bytes);
  const start = words.length > 0 ? words.byteOffset - bytes.byteOffset + 4 : 0;
  const end = start + 4 * Math.max(0, words.length - 1);
  let breaks = 0;
  for (let k = 1; k < words.length; k += 255) breaks += breaksInWords(words, k, Math.min(words.length, k + 255));
  for (const [from, to] of [
    [0, start],
    [end, bytes.length],
  ]) {
    for (let at = from; at < to; at++) if (bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR)) breaks++;
  }
  return breaks;
}

/** A growing list of places in a file, outside the JavaScript heap. */
export class Offsets {
  private data = new Uint32Array(16);
  length = 0;

  push(offset: number): void {
    if (this.length === this.data.length) {
      const longer = new Uint32Array(2 * this.length);
      longer.set(this.data);
      this.data = longer;
    }
    this.data[this.length++] = offset;
  }

  get all(): Uint32Array {
    return this.data.subarray(0, this.length);
  }
}
