import { CR, LF } from './ascii';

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
