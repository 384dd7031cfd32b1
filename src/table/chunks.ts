import { checkLimit } from './limits';

export function concat(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** A stream's bytes, refused as soon as they pass the limit on a file's size. */
export async function collect(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkLimit('bytes', (size += chunk.length));
    chunks.push(chunk);
  }
  return concat(chunks);
}

/** The bytes as an ArrayBuffer of their own, as some libraries want it. Copies only a view of a larger one. */
export function ownBuffer(bytes: Uint8Array): ArrayBuffer {
  const { buffer } = bytes;
  return buffer instanceof ArrayBuffer && buffer.byteLength === bytes.length ? buffer : new Uint8Array(bytes).buffer;
}

/** The bytes as 32-bit words, without the up to three at either end that make no whole word. */
export function wordsIn({ buffer, byteOffset, length }: Uint8Array): Int32Array {
  const skipped = -byteOffset & 3;
  return length < skipped ? new Int32Array(0) : new Int32Array(buffer, byteOffset + skipped, (length - skipped) >>> 2);
}
