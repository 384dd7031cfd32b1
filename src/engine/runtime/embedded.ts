/** The bytes of a WebAssembly module that scripts/kernels.js has embedded. */
export function bytesOfHex(hex: string): Uint8Array<ArrayBuffer> {
  const digit = (at: number): number => (hex.charCodeAt(at) & 15) + (hex.charCodeAt(at) >> 6) * 9;
  return new Uint8Array(hex.length / 2).map((_, i) => digit(2 * i) * 16 + digit(2 * i + 1));
}
