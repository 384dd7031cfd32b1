/** The two plots as stand-alone SVG for print: black on white, with plain attributes that any editor understands. */
import { encode } from 'fast-png';
import type { Delta } from '../engine/deltas/registry';
import type { DependentTree } from '../engine/peaks/dependent-tree';
import type { Selection } from '../engine/peaks/selection';
import {
  type Axis,
  type Coordinates,
  decisionAxes,
  extentOf,
  formatNumber,
  planeAxes,
  projectionOf,
  type Scale,
  scaleOf,
  ticksOf,
} from './axis';
import { labelColours, LIGHT, RINGED_CENTERS } from './colours';
import { LINEAR } from './decision-scales';
import { Raster } from './raster';

/** A clustering, by point. */
export interface Figure {
  tree: DependentTree;
  labels: Int32Array;
  centers: Int32Array;
  colourOf: Uint8Array;
  selection: Selection;
}

export const FIGURE_SIZE = { width: 600, height: 480 };
const [LEFT, TOP, WIDTH, HEIGHT] = [72, 40, 504, 386];
const BAND = 26;
/** More points than this make a file too slow to open, and are embedded as an image of about 290 dpi. */
const VECTOR_POINTS = 20_000;
const IMAGE_DENSITY = 3;
const INK = '#111';

/** Also drops the characters that XML forbids. */
const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
const px = (length: number): string => String(Math.round(length * 100) / 100);

const text = (x: number, y: number, content: string, anchor = 'middle', more = ''): string =>
  `<text x="${px(x)}" y="${px(y)}" text-anchor="${anchor}"${more}>${escaped(content)}</text>`;
const line = (d: string, more = ''): string => `<path d="${d}" fill="none" stroke="${INK}"${more}/>`;
const circle = ([x, y]: [number, number], radius: number, fill: string): string =>
  `<circle cx="${px(x)}" cy="${px(y)}" r="${px(radius)}" fill="${fill}"/>`;

function drawAxes([xAxis, yAxis]: Axis[], [x, y]: Scale[]): string[] {
  return [
    line(`M0,0V${HEIGHT}H${WIDTH}`),
    ...ticksOf(x, xAxis, 90).flatMap(({ at, label }) => [line(`M${px(at)},${HEIGHT}v5`), text(at, HEIGHT + 19, label)]),
    ...ticksOf(y, yAxis, 60).flatMap(({ at, label }) => [line(`M0,${px(at)}h-5`), text(-8, at + 4, label, 'end')]),
    text(WIDTH / 2, HEIGHT + 42, xAxis.title, 'middle', ' font-size="14"'),
    text(-HEIGHT / 2, 18 - LEFT, yAxis.title, 'middle', ' font-size="14" transform="rotate(-90)"'),
  ];
}

function drawAsImage({ labels, centers, colourOf }: Figure, axes: Axis[], scales: Scale[]): string {
  const raster = new Raster(WIDTH * IMAGE_DENSITY, HEIGHT * IMAGE_DENSITY, IMAGE_DENSITY);
  const [x, y] = axes.map((axis, i) => projectionOf(axis, scales[i], IMAGE_DENSITY));
  const pixels = new Int32Array(raster.width * raster.height);
  // Each point's key is its label, which `paint` then looks up in a table that gives it back.
  raster.project(
    x,
    y,
    labels.map((label) => label + 1),
  );
  raster.paint(
    pixels,
    new Int32Array(centers.length + 1).map((_, key) => key - 1),
    labelColours(centers, colourOf, LIGHT),
  );
  const png = encode({ width: raster.width, height: raster.height, data: new Uint8Array(pixels.buffer) });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''));
  return `<image width="${WIDTH}" height="${HEIGHT}" xlink:href="data:image/png;base64,${base64}"/>`;
}

function draw(figure: Figure, title: string, axes: Axis[], behind: (scales: Scale[]) => string[] = () => []): string {
  const { labels, centers, colourOf } = figure;
  const scales = [scaleOf(axes[0], [0, WIDTH]), scaleOf(axes[1], [HEIGHT, 0])];
  const [x, y] = axes.map((axis, i) => projectionOf(axis, scales[i]));
  const dots = (points: Iterable<number>, radius: number): string[] =>
    Array.from(points).flatMap((point) => {
      const up = y.values[point] === Infinity ? -BAND / 2 : y.values[point] * y.factor + y.offset;
      const across = x.values[point] * x.factor + x.offset;
      const fill = labels[point] < 0 ? LIGHT.noise : LIGHT.clusters[colourOf[centers[labels[point]]]];
      return Number.isNaN(across + up) ? [] : [circle([across, up], radius, fill)];
    });
  const radius = Math.min(3, Math.max(1, 110 / Math.sqrt(labels.length)));
  const { width, height } = FIGURE_SIZE;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${INK}">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g transform="translate(${LEFT},${TOP})">`,
    ...behind(scales),
    ...drawAxes(axes, scales),
    ...(labels.length > VECTOR_POINTS
      ? [drawAsImage(figure, axes, scales)]
      : ['<g fill-opacity="0.75">', ...dots(labels.keys(), radius), '</g>']),
    `<g stroke="${INK}" stroke-width="1.3">`,
    ...dots(centers.subarray(0, RINGED_CENTERS), centers.length > 40 ? 3.5 : 5),
    '</g></g></svg>\n',
  ].join('\n');
}

export function decisionFigure(figure: Figure, kind: Delta = 'direct', log = LINEAR): string {
  const { tree, selection } = figure;
  const { rhoMin, rule } = selection;
  const axes = decisionAxes(tree, { rho: extentOf(tree.rho), delta: extentOf(tree.delta) }, log, kind);
  const dashed = ' stroke-dasharray="5 4" stroke-opacity="0.6"';
  return draw(figure, 'Decision graph', axes, ([x, y]) => {
    const parts = [
      line(`M0,0H${WIDTH}`, ' stroke-dasharray="1 4"'),
      text(-8, 5 - BAND / 2, '∞', 'end', ' font-size="16"'),
    ];
    const left = rhoMin > 0 ? Math.max(0, x(rhoMin)) : 0;
    if (left > 0 && left <= WIDTH) {
      parts.push(
        line(`M${px(left)},${-BAND}V${HEIGHT}`, dashed),
        text(left, -BAND - 3, `ρmin = ${formatNumber(rhoMin)}`),
      );
    }
    const bottom = 'deltaMin' in rule ? y(rule.deltaMin) : NaN;
    if ('deltaMin' in rule && bottom >= 0 && bottom <= HEIGHT) {
      parts.push(
        line(`M${px(left)},${px(bottom)}H${WIDTH}`, dashed),
        text(Math.min(left + 24, WIDTH - 100), bottom - 6, `δmin = ${formatNumber(rule.deltaMin)}`, 'start'),
      );
    }
    return parts;
  });
}

/** A map gets its coastlines. */
export async function dataFigure(figure: Figure, coordinates: Coordinates[], sameUnits: boolean): Promise<string> {
  const axes = planeAxes(coordinates, sameUnits, WIDTH, HEIGHT);
  if (!axes[0].degrees) return draw(figure, 'Clusters', axes);
  const { COAST_CREDIT, coastPath, loadCoast, needsDetail } = await import('./coast');
  const coast = await loadCoast(needsDetail(axes[0].domain));
  return draw(figure, 'Clusters', axes, ([x, y]) => [
    `<clipPath id="plot"><rect width="${WIDTH}" height="${HEIGHT}"/></clipPath>`,
    line(coastPath(coast, x, y), ' stroke-width="0.6" stroke-opacity="0.45" clip-path="url(#plot)"'),
    text(WIDTH, -6, COAST_CREDIT, 'end', ' font-size="9" fill-opacity="0.6"'),
  ]);
}
