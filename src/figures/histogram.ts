import type { Distribution } from '../engine/scores/profiles';

/** An SVG path, one unit high and a unit a bin wide. Each fills the height, so that a wide one shows beside a narrow one. */
export function outlineOf({ bins }: Distribution): string {
  const tallest = Math.max(...bins);
  return `M0,1${bins.map((share) => `V${(1 - share / tallest).toFixed(3)}h1`).join('')}V1z`;
}
