/** Where clusters' names go on a plot: by their centers, inside the plot, and clear of each other. */
export interface Named {
  name: string;
  at: [x: number, y: number];
}

export const NAME_SIZE = 12;
const LONGEST_NAME = 28;
const MOST_NAMES = 100;
/** From a center to the baseline of its name: above, below, and a line further each way. */
const OFFSETS = [-10, 20, -24, 34];

/** An estimate that errs on the wide side, for a sans-serif font. It needs no canvas. */
export const widthOf = (text: string, size: number): number =>
  size *
  [...text].reduce(
    (sum, char) => sum + (char >= '\u2E80' || /[MW@%m]/.test(char) ? 1 : /[\p{Lu}w]/u.test(char) ? 0.72 : 0.56),
    0,
  );

export function shortened(text: string, most: number): string {
  const chars = [...text];
  return chars.length > most
    ? `${chars
        .slice(0, most - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

/** Gives the middle of each name's baseline. Earlier names go first, and one that finds no room is left out. */
export function placeNames(names: Named[], { width, height }: { width: number; height: number }): Named[] {
  const placed: (Named & { half: number })[] = [];
  for (const { name: whole, at } of names) {
    if (!(at[0] >= 0 && at[0] <= width && at[1] >= 0 && at[1] <= height) || placed.length === MOST_NAMES) continue;
    const name = shortened(whole, LONGEST_NAME);
    const half = widthOf(name, NAME_SIZE) / 2;
    const x = Math.max(half, Math.min(width - half, at[0]));
    const isFree = (y: number): boolean =>
      y >= NAME_SIZE &&
      y <= height &&
      placed.every((other) => Math.abs(other.at[0] - x) >= other.half + half || Math.abs(other.at[1] - y) > NAME_SIZE);
    const y = OFFSETS.map((offset) => at[1] + offset).find(isFree);
    if (y !== undefined) placed.push({ name, at: [x, y], half });
  }
  return placed;
}
