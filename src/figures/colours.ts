import type { RankedTree } from '../engine/peaks/ranking';

export interface Palette {
  clusters: string[];
  noise: string;
}

export const LIGHT: Palette = {
  clusters: [
    '#2f6fdb',
    '#ec7412',
    '#0f9d78',
    '#d93a80',
    '#8452d6',
    '#c79e00',
    '#17a8cf',
    '#b3321f',
    '#6ca51c',
    '#d871dd',
    '#8a5a2b',
    '#1d3f7a',
  ],
  noise: '#a9afba',
};

export const DARK: Palette = {
  clusters: [
    '#5c9bff',
    '#ff9440',
    '#2fd0a2',
    '#ff6fa8',
    '#a988ff',
    '#f0cf3a',
    '#4fd4f5',
    '#f2604d',
    '#9bd648',
    '#eea2f2',
    '#c99a6b',
    '#c4d6ff',
  ],
  noise: '#5d6573',
};

/** With more centers than this, rings would hide the data, so only those of largest γ are ringed. */
export const RINGED_CENTERS = 500;

const COLOUR_COUNT = LIGHT.clusters.length;
const LIKELY_CENTERS = 1000;

/**
 * The colour that each point gives its cluster if it becomes a center. It depends on the tree alone, so a center keeps
 * its colour while others come and go. By falling γ, each likely center takes the colour whose nearest use is farthest.
 */
export function chooseColours({ byGamma }: RankedTree, distance: (a: number, b: number) => number): Uint8Array {
  const colourOf = new Uint8Array(byGamma.length);
  for (let point = 0; point < colourOf.length; point++) colourOf[point] = point % COLOUR_COUNT;
  const likely = byGamma.subarray(0, LIKELY_CENTERS);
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

/** `#rrggbb` as a transparent pixel of an ImageData. */
function toPixel(colour: string): number {
  const rgb = parseInt(colour.slice(1), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
}

/** The colours for `Raster.paint`: that of noise, then each cluster's. */
export function labelColours(centers: Int32Array, colourOf: Uint8Array, palette: Palette): Int32Array {
  const pixels = palette.clusters.map(toPixel);
  const colours = new Int32Array(centers.length + 1);
  colours[0] = toPixel(palette.noise);
  for (let cluster = 0; cluster < centers.length; cluster++) colours[cluster + 1] = pixels[colourOf[centers[cluster]]];
  return colours;
}
