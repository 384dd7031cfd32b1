/** A plot area with its axes, and the points in it. */
import { encode } from 'fast-png';
import { type Axis, projectionOf, type Scale, scaleOf } from '../axis';
import { toPixel } from '../colours';
import { Raster } from '../raster';
import { fittedTitle, ticksAlong, uprightTicks } from '../tick-layout';
import { circle, group, line, type Place, px, text } from './marks';

export interface Size {
  width: number;
  height: number;
}

/** What a plot on the screen shows: its axes, its scales as they are zoomed, and its shape. */
export interface Window extends Size {
  axes: Axis[];
  x: Scale;
  y: Scale;
}

export interface Area extends Window {
  /** Where a point is drawn, in or out of sight. */
  at(point: number): Place;
}

export interface Dots {
  /** The points to draw; null for all. */
  points: Int32Array | null;
  /** One for each of those. `colours[code + 1]` is its colour. */
  codes: Int32Array;
  colours: string[];
  /** One for each of those: 1 if it is drawn faint. */
  dimmed?: Uint8Array;
  /** Whether all are drawn faint, behind others. */
  faded?: boolean;
}

export const AREA: Size = { width: 504, height: 386 };
/** More points than this make a file too slow to open, and are embedded as an image of about 290 dpi. */
const VECTOR_POINTS = 20_000;
const IMAGE_DENSITY = 3;
/** Between the upright axis and its title. */
const TICK_ROOM = 44;
const TURNED = ' transform="rotate(-90)"';

export function areaOf(axes: Axis[], { width, height }: Size): Area {
  const [x, y] = [scaleOf(axes[0], [0, width]), scaleOf(axes[1], [height, 0])];
  const [across, up] = [projectionOf(axes[0], x), projectionOf(axes[1], y)];
  const at = (point: number): Place => [
    across.values[point] * across.factor + across.offset,
    up.values[point] * up.factor + up.offset,
  ];
  return { axes, x, y, width, height, at };
}

/** The same view in the same shape, as large as `room` allows. */
export function areaLike({ axes, x, y, width, height }: Window, room = AREA): Area {
  const factor = Math.min(room.width / width, room.height / height);
  return areaOf(
    [x, y].map((scale, i) => ({ ...axes[i], domain: [scale.domain()[0], scale.domain()[1]] })),
    { width: Math.round(width * factor), height: Math.round(height * factor) },
  );
}

export const isWithin = ({ width, height }: Size, [x, y]: Place): boolean =>
  x >= 0 && x <= width && y >= 0 && y <= height;

export function drawAxes({ axes, x, y, width, height }: Area): string[] {
  const upright = uprightTicks(y, axes[1], 60, TICK_ROOM);
  return [
    line(`M0,0V${height}H${width}`),
    ...ticksAlong(x, axes[0], 90).flatMap(({ at, label }) => [
      line(`M${px(at)},${height}v5`),
      text(at, height + 19, label),
    ]),
    ...upright.ticks.flatMap(({ at, label }) => [
      line(`M0,${px(at)}h-5`),
      upright.turned ? text(-at, -10, label, 'middle', TURNED) : text(-8, at + 4, label, 'end'),
    ]),
    text(width / 2, height + 42, fittedTitle(axes[0].title, width), 'middle', ' font-size="14"'),
    text(-height / 2, -54, fittedTitle(axes[1].title, height), 'middle', ` font-size="14"${TURNED}`),
  ];
}

function drawAsImage({ axes, x, y, width, height }: Area, { points, codes, colours, dimmed }: Dots): string {
  const raster = new Raster(width * IMAGE_DENSITY, height * IMAGE_DENSITY, IMAGE_DENSITY);
  const [across, up] = [x, y].map((scale, i) => {
    const { values, ...rest } = projectionOf(axes[i], scale, IMAGE_DENSITY);
    return { ...rest, values: points ? Float64Array.from(points, (point) => values[point]) : values };
  });
  const pixels = new Int32Array(raster.width * raster.height);
  raster.project(
    across,
    up,
    codes.map((_, i) => i),
  );
  raster.paint(pixels, codes, Int32Array.from(colours, toPixel));
  if (dimmed) raster.dim(pixels, dimmed);
  const png = encode({ width: raster.width, height: raster.height, data: new Uint8Array(pixels.buffer) });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''));
  return `<image width="${width}" height="${height}" xlink:href="data:image/png;base64,${base64}"/>`;
}

export function drawDots(area: Area, dots: Dots): string {
  const { points, codes, colours, dimmed, faded } = dots;
  const placeOf = (i: number): Place => area.at(points ? points[i] : i);
  const inSight: number[] = [];
  for (let i = 0; i < codes.length && inSight.length <= VECTOR_POINTS; i++)
    if (isWithin(area, placeOf(i))) inSight.push(i);
  const radius = Math.min(3, Math.max(1, area.width / 4.6 / Math.sqrt(inSight.length)));
  const dot = (i: number): string =>
    circle(placeOf(i), radius, colours[codes[i] + 1], dimmed?.[i] ? ' fill-opacity="0.19"' : '');
  const marks = inSight.length > VECTOR_POINTS ? [drawAsImage(area, dots)] : inSight.map(dot);
  return group(`fill-opacity="0.75"${faded ? ' opacity="0.2"' : ''}`, marks);
}
