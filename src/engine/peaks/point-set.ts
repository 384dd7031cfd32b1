/**
 * A set of points as text, about one character a point, so that it can lie in JSON and in the undo history. It lists how
 * many points are skipped before each member, as unsigned Base64 VLQ: five bits a digit, the lowest first, and 32 added
 * to every digit but the last.
 */
const DIGITS = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (digit) =>
  digit.charCodeAt(0),
);
const VALUES = new Uint8Array(128);
DIGITS.forEach((code, value) => (VALUES[code] = value));

/** `points` must rise. */
export function packPoints(points: Int32Array): string {
  // A gap takes one digit, and at most one more for every 32 points in it.
  const codes = new Uint8Array(points.length + ((points.at(-1) ?? 0) >> 5));
  let length = 0;
  for (let i = 0, next = 0; i < points.length; next = points[i++] + 1) {
    let gap = points[i] - next;
    for (; gap >= 32; gap >>= 5) codes[length++] = DIGITS[32 + (gap & 31)];
    codes[length++] = DIGITS[gap];
  }
  return new TextDecoder().decode(codes.subarray(0, length));
}

export function unpackPoints(text: string): Int32Array {
  const points = new Int32Array(text.length);
  let count = 0;
  for (let i = 0, next = 0, shift = 0; i < text.length; i++) {
    const value = VALUES[text.charCodeAt(i)];
    next += (value & 31) << shift;
    shift = value < 32 ? 0 : shift + 5;
    if (value < 32) points[count++] = next++;
  }
  return points.subarray(0, count);
}
