import type { RankedTree } from '../engine/peaks/ranking';

export interface Palette {
  /** They differ in lightness as well as hue, so that any two stay apart under each kind of colour blindness. */
  clusters: string[];
  noise: string;
  /** For numbers: from near the background's lightness to far from it. */
  ramp: string[];
}

export const LIGHT: Palette = {
  clusters: [
    '#235be7',
    '#d97015',
    '#0ea17e',
    '#931554',
    '#8554a1',
    '#d9af00',
    '#15cbfc',
    '#d2153f',
    '#157000',
    '#b677d9',
    '#543800',
    '#2a1ca1',
  ],
  noise: '#a9afba',
  ramp: ['#e3c020', '#5cb85c', '#1f8f8c', '#37508f', '#440a5c'],
};

export const DARK: Palette = {
  clusters: [
    '#548cfc',
    '#fca146',
    '#38d2a8',
    '#c470a1',
    '#c4a8fc',
    '#fce700',
    '#62eefc',
    '#cb1515',
    '#c4f5b6',
    '#a831b6',
    '#e77015',
    '#4d5bee',
  ],
  noise: '#5d6573',
  ramp: ['#6444b8', '#3a7cb8', '#22a890', '#7ad151', '#fde725'],
};

/** With more centers than this, rings would hide the data, so only those of largest γ are ringed. */
export const RINGED_CENTERS = 500;

export const COLOUR_COUNT = LIGHT.clusters.length;
const LIKELY_CENTERS = 1000;

/**
 * The colour that each point gives its cluster if it becomes a center. It depends on the tree alone, so a center keeps
 * its colour while others come and go. By falling γ, each likely center takes the colour whose nearest use is farthest.
 */
export function chooseColours(
  { ranked }: RankedTree,
  distance: (a: number, b: number) => number,
  most = LIKELY_CENTERS,
): Uint8Array {
  const colourOf = new Uint8Array(ranked.length);
  for (let point = 0; point < colourOf.length; point++) colourOf[point] = point % COLOUR_COUNT;
  const likely = ranked.subarray(0, most);
  likely.forEach((point, rank) => {
    const nearest = new Float64Array(COLOUR_COUNT).fill(Infinity);
    for (let earlier = 0; earlier < rank; earlier++) {
      const colour = colourOf[likely[earlier]];
      nearest[colour] = Math.min(nearest[colour], distance(point, likely[earlier]));
    }
    colourOf[point] = nearest.indexOf(Math.max(...nearest));
  });
  return colourOf;
}

/**
 * The same with some points' colours fixed. The others are swapped about in step with those, so that a new center still
 * differs from its neighbours.
 */
export function withFixedColours(colourOf: Uint8Array, fixed: [point: number, colour: number][]): Uint8Array {
  const swapped = new Map<number, number>();
  const free = new Set(LIGHT.clusters.keys());
  for (const [point, colour] of fixed) {
    if (!swapped.has(colourOf[point]) && free.delete(colour)) swapped.set(colourOf[point], colour);
  }
  const rest = [...free];
  const swap = Uint8Array.from(LIGHT.clusters, (_, colour) => swapped.get(colour) ?? rest.shift()!);
  const colours = new Uint8Array(colourOf.length);
  for (let point = 0; point < colours.length; point++) colours[point] = swap[colourOf[point]];
  for (const [point, colour] of fixed) colours[point] = colour % COLOUR_COUNT;
  return colours;
}

/** `#rrggbb` as a transparent pixel of an ImageData. */
export function toPixel(colour: string): number {
  const rgb = parseInt(colour.slice(1), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
}

export const fromPixel = (pixel: number): string =>
  `#${[0, 8, 16].map((shift) => ((pixel >> shift) & 255).toString(16).padStart(2, '0')).join('')}`;

/** More marks than this would hide the data. */
export const MARKED_OUTLIERS = 200;

/** The colours for `Raster.paint`: that of noise, then each cluster's. */
export function labelColours(centers: Int32Array, colourOf: Uint8Array, palette: Palette): Int32Array {
  const pixels = palette.clusters.map(toPixel);
  const colours = new Int32Array(centers.length + 1);
  colours[0] = toPixel(palette.noise);
  for (let cluster = 0; cluster < centers.length; cluster++) colours[cluster + 1] = pixels[colourOf[centers[cluster]]];
  return colours;
}
