/**
 * Levenshtein distance between texts, by code points. The table's columns are kept as bits, after Myers, "A Fast
 * Bit-Vector Algorithm for Approximate String Matching Based on Dynamic Programming": O(length² / 32) for a pair.
 */

/** Each text as the numbers of its characters in one alphabet. */
function encode(texts: readonly string[]): { codes: Int32Array[]; letters: number } {
  const alphabet = new Map<string, number>();
  const codeOf = (letter: string): number => alphabet.get(letter) ?? alphabet.set(letter, alphabet.size).size - 1;
  return { codes: texts.map((text) => Int32Array.from([...text.normalize()], codeOf)), letters: alphabet.size };
}

/** Texts whose lengths differ by more than `limit` get that difference instead of their distance. */
export function editDistances(texts: readonly string[]): (a: number, b: number, limit?: number) => number {
  const { codes, letters } = encode(texts);
  /** For each letter, its places among the 32 rows at hand. */
  const places = new Int32Array(letters);
  /** For each column, by how much it exceeds the one before, in the last row done. */
  const steps = new Int8Array(codes.reduce((longest, { length }) => Math.max(longest, length), 0));

  return (a, b, limit = Infinity) => {
    const down = codes[a];
    const across = codes[b];
    const gap = Math.abs(down.length - across.length);
    if (gap > limit) return gap;
    for (let column = 0; column < across.length; column++) steps[column] = 1;
    for (let top = 0; top < down.length; top += 32) {
      const last = Math.min(32, down.length - top) - 1;
      for (let row = 0; row <= last; row++) places[down[top + row]] |= 1 << row;
      let rises = -1;
      let falls = 0;
      for (let column = 0; column < across.length; column++) {
        const fellAbove = steps[column] >>> 31;
        const roseAbove = (steps[column] + 1) >>> 1;
        const matches = places[across[column]] | fellAbove;
        const level = (((matches & rises) + rises) ^ rises) | matches | falls;
        const grows = falls | ~(level | rises);
        const shrinks = rises & level;
        steps[column] = ((grows >>> last) & 1) - ((shrinks >>> last) & 1);
        const grew = (grows << 1) | roseAbove;
        rises = (shrinks << 1) | fellAbove | ~(level | grew);
        falls = grew & level;
      }
      for (let row = 0; row <= last; row++) places[down[top + row]] = 0;
    }
    let distance = down.length;
    for (let column = 0; column < across.length; column++) distance += steps[column];
    return distance;
  };
}
