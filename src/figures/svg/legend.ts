/** The key beside a plot. */
import { clusterSizes } from '../../engine/weights';
import { counted } from '../../table/wording';
import { formatNumber } from '../axis';
import { fromPixel, LIGHT } from '../colours';
import { shortened, widthOf } from '../name-places';
import { classColours, type Shades, shadeColours } from '../shades';
import { diamond, GREY, moved, rect, text } from './marks';

/** A line of the legend. `mark` is drawn within 10 by 10 pixels. */
export interface Entry {
  mark?: string;
  label: string;
  count?: number;
  style?: 'heading' | 'description';
}

const LINE_HEIGHT = 18;
const LONGEST_LABEL = 44;
export const LISTED_CLUSTERS = 32;
const STYLES = { heading: ' font-weight="bold"', description: ` font-style="italic" fill="${GREY}"` };

export const swatch = (colour: string, more = ''): string => rect([0, 0], 10, 10, colour, ` rx="5"${more}`);
export const OUTLIER_MARK = diamond([5, 5], 5);

export function sizesOf(labels: Int32Array, clusters: number, weights?: Float64Array) {
  const all = clusterSizes(labels, clusters, weights);
  return { sizes: all.subarray(0, clusters), noise: all[clusters] };
}

export interface Listed {
  labels: Int32Array;
  /** That of noise, then each cluster's. */
  colours: string[];
  names?: (string | undefined)[];
  descriptions?: string[];
  weights?: Float64Array;
}

/** Each cluster's number, name or description, and size. */
export function clusterEntries(
  { labels, colours, names, descriptions, weights }: Listed,
  most = LISTED_CLUSTERS,
): Entry[] {
  const { sizes, noise } = sizesOf(labels, colours.length - 1, weights);
  const entries = Array.from(sizes.subarray(0, most), (count, label): Entry => {
    const [name, description] = [names?.[label], descriptions?.[label]];
    const style = !name && description ? 'description' : undefined;
    return { mark: swatch(colours[label + 1]), label: `${label} ${name || description || ''}`.trim(), count, style };
  });
  const rest = sizes.subarray(most);
  if (rest.length > 0)
    entries.push({ label: counted(rest.length, 'more cluster'), count: rest.reduce((a, b) => a + b) });
  if (noise > 0) entries.push({ mark: swatch(colours[0]), label: 'noise', count: noise });
  return weights ? [{ label: 'By weight', style: 'heading' }, ...entries] : entries;
}

/** The key to colouring by a column or ρ. */
export function shadeEntries(title: string, { codes, legend, missing }: Shades): Entry[] {
  const heading: Entry = { label: title, style: 'heading' };
  const { sizes, noise } = sizesOf(codes, shadeColours(legend, LIGHT).length);
  const others = 'others' in legend && legend.others > 0 && counted(legend.others, 'other');
  const greyLabel = [others, missing && 'missing'].filter(Boolean).join(', ');
  const grey = greyLabel ? [{ mark: swatch(LIGHT.noise), label: greyLabel, count: noise }] : [];
  if ('names' in legend) {
    const colours = classColours(LIGHT);
    return [
      heading,
      ...legend.names.map((label, code) => ({ mark: swatch(colours[code]), label, count: sizes[code] })),
      ...grey,
    ];
  }
  const ramp = Array.from(shadeColours(legend, LIGHT).subarray(1), fromPixel).reverse();
  const step = (2 * LINE_HEIGHT + 10) / ramp.length;
  const bar = ramp.map((colour, i) => rect([0, i * step], 10, (ramp.length - i) * step, colour)).join('');
  return [
    heading,
    { mark: bar, label: (legend.open[1] ? '≥ ' : '') + formatNumber(legend.high, 3) },
    { label: formatNumber((legend.low + legend.high) / 2, 3) },
    { label: (legend.open[0] ? '≤ ' : '') + formatNumber(legend.low, 3) },
    ...grey,
  ];
}

export function drawLegend(entries: Entry[]): { parts: string[]; width: number; height: number } {
  const lines = entries.map(({ label, count, ...rest }) => ({
    ...rest,
    label: shortened(label, LONGEST_LABEL),
    size: count === undefined ? '' : formatNumber(count),
  }));
  const width = Math.ceil(
    Math.max(...lines.map(({ label, size }) => 16 + widthOf(label, 12) + 12 + widthOf(size, 12))),
  );
  const parts = lines.map(({ mark = '', label, size, style }, i) =>
    moved(
      [0, i * LINE_HEIGHT],
      [
        mark,
        label && text(style === 'heading' ? 0 : 16, 9, label, 'start', style ? STYLES[style] : ''),
        size && text(width, 9, size, 'end'),
      ].filter(Boolean),
    ),
  );
  return { parts, width, height: lines.length * LINE_HEIGHT };
}
