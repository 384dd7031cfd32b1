/**
 * Puts together the WebAssembly modules that scripts/kernels.js embeds, and returns each in base64 by its number of
 * dimensions. They are nearly alike, so they are embedded as alternating slices of hex: that brings the like parts
 * within gzip's window, and halves the download.
 */
export function joinSlices(slices: Record<number, string>[]): Record<number, string> {
  function base64Of(dims: number): string {
    const hex = slices.map((slice) => slice[dims]).join('');
    const digit = (at: number): number => (hex.charCodeAt(at) & 15) + (hex.charCodeAt(at) >> 6) * 9;
    let binary = '';
    for (let at = 0; at < hex.length; at += 2) binary += String.fromCharCode(digit(at) * 16 + digit(at + 1));
    return btoa(binary);
  }
  return Object.fromEntries(Object.keys(slices[0]).map((dims) => [dims, base64Of(Number(dims))]));
}
