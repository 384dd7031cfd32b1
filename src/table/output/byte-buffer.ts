import { NUMBER_BYTES, numberToBytes, writeWhole } from '../numbers/to-bytes';

const encoder = new TextEncoder();
const CHUNK_BYTES = 1 << 20;

/** Gathers output and hands it over in chunks of about a megabyte. */
export class ByteBuffer {
  bytes = new Uint8Array(2 * CHUNK_BYTES);
  length = 0;
  private view = new DataView(this.bytes.buffer);

  get full(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  take(): Uint8Array<ArrayBuffer> {
    const chunk = this.bytes.slice(0, this.length);
    this.length = 0;
    return chunk;
  }

  reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    const { bytes, length } = this;
    // For short ASCII text a loop is several times faster than a call to the encoder.
    for (let k = 0; k < text.length; k++) {
      const code = text.charCodeAt(k);
      if (code > 127) {
        this.length += encoder.encodeInto(text, bytes.subarray(length)).written;
        return;
      }
      bytes[length + k] = code;
    }
    this.length += text.length;
  }

  /** Nothing for NaN, and Inf for infinity. */
  number(value: number): void {
    this.reserve(NUMBER_BYTES);
    if (value >= 0 && (value | 0) === value) this.length = writeWhole(value | 0, this.view, this.length);
    else if (Number.isFinite(value)) this.length = numberToBytes(value, this.view, this.length);
    else if (!Number.isNaN(value)) this.text(value > 0 ? 'Inf' : '-Inf');
  }
}
