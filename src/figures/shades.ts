/** Colouring points by something other than their cluster: each gets a code, and the legend says what codes stand for. */
import { evenSample } from '../engine/even-sample';
import type { Classes } from '../table/classes';
import { COLOUR_COUNT, type Palette, toPixel } from './colours';

/** Codes count through the classes' names, or up a ramp from `low` to `high`. An open end also takes what lies beyond. */
export type Legend = { names: string[]; others: number } | { low: number; high: number; open: [boolean, boolean] };

export interface Shades {
  /** By point; −1 for a missing value and for the classes that have no colour of their own. */
  codes: Int32Array;
  legend: Legend;
  missing: boolean;
}

const RAMP_STEPS = 64;
const SAMPLE = 20_000;
/** The share of each end that the ramp leaves out, so that one wild value does not leave the rest in one colour. */
const TAIL = 0.01;

export function shadesOfNumbers(values: Float64Array): Shades {
  const known = values.some(Number.isNaN) ? values.filter((value) => !Number.isNaN(value)) : values;
  const sample = Float64Array.from(evenSample(known.length, SAMPLE), (i) => known[i]).sort();
  const tail = Math.floor(TAIL * sample.length);
  const cut = sample[tail] < sample.at(-1 - tail)! ? tail : 0;
  const [low, high] = [sample[cut] ?? 0, sample.at(-1 - cut) ?? 0];
  const codes = new Int32Array(values.length);
  for (let point = 0; point < codes.length; point++) {
    const step = Math.floor((RAMP_STEPS * (values[point] - low)) / (high - low)) || 0;
    codes[point] = Number.isNaN(values[point]) ? -1 : Math.max(0, Math.min(RAMP_STEPS - 1, step));
  }
  const open: [boolean, boolean] = [known.some((value) => value < low), known.some((value) => value > high)];
  return { codes, legend: { low, high, open }, missing: known !== values };
}

/** The largest classes get the colours there are. */
export function shadesOfClasses({ labels, names }: Classes): Shades {
  const sizes = new Int32Array(names.length);
  for (const label of labels) if (label >= 0) sizes[label]++;
  const largest = Int32Array.from(names.keys())
    .sort((a, b) => sizes[b] - sizes[a] || a - b)
    .slice(0, COLOUR_COUNT)
    .sort();
  const codeOf = new Int32Array(names.length).fill(-1);
  largest.forEach((label, code) => (codeOf[label] = code));
  return {
    codes: labels.map((label) => (label < 0 ? -1 : codeOf[label])),
    legend: { names: Array.from(largest, (label) => names[label]), others: names.length - largest.length },
    missing: labels.includes(-1),
  };
}

function mixed(from: number, to: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share) << shift;
  return channel(0) | channel(8) | channel(16);
}

/** They start in the middle of the palette, so that a few classes are not mistaken for the first clusters. */
export const classColours = ({ clusters }: Palette): string[] => [
  ...clusters.slice(COLOUR_COUNT / 2),
  ...clusters.slice(0, COLOUR_COUNT / 2),
];

/** The colours for `Raster.paint`: that of −1, then each code's. */
export function shadeColours(legend: Legend, palette: Palette): Int32Array {
  if ('names' in legend) return Int32Array.from([palette.noise, ...classColours(palette)], toPixel);
  const stops = palette.ramp.map(toPixel);
  const ramp = Array.from({ length: RAMP_STEPS }, (_, step) => {
    const at = ((step + 0.5) / RAMP_STEPS) * (stops.length - 1);
    return mixed(stops[Math.floor(at)], stops[Math.ceil(at)], at % 1);
  });
  return Int32Array.of(toPixel(palette.noise), ...ramp);
}
