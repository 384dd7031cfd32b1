/** What a plot's axis shows: values, and the range that holds them. Shared by the screen and exported figures. */
import { format } from 'd3-format';
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import { type Delta, DELTAS } from '../engine/deltas/registry';
import { inSlices, type Pause } from '../engine/pace';
import type { Projection } from './raster';

export type Scale = ScaleContinuousNumeric<number, number>;
export type Domain = [low: number, high: number];

/** The finite values' range, and the least one above 0. */
export interface Extent {
  min: number;
  max: number;
  leastPositive: number;
}

export interface Axis {
  title: string;
  log: boolean;
  domain: Domain;
  /** The values; on a log axis, their logarithms. */
  drawn: Float64Array;
  /** On a log axis, where values of 0 are drawn, if there are any. */
  zeroAt?: number;
  /** Present on a map. */
  degrees?: 'east' | 'north';
}

export function extentOf(values: Float64Array): Extent {
  let [min, max, leastPositive] = [Infinity, -Infinity, Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max && value < Infinity) max = value;
    if (value < leastPositive && value > 0) leastPositive = value;
  }
  return min > max ? { min: 0, max: 0, leastPositive } : { min, max, leastPositive };
}

export const RHO_TITLE = 'density ρ';
const MARGIN = 0.04;

function linearAxis(title: string, values: Float64Array, { min, max }: Pick<Extent, 'min' | 'max'>): Axis {
  const margin = (max - min) * MARGIN || Math.abs(max) / 2 || 1;
  return { title, log: false, domain: [min - margin, max + margin], drawn: values };
}

/** A log axis spans at most 12 decades, and draws anything less at its foot. */
function logRange({ min, max, leastPositive }: Extent): { foot: number; domain: Domain } {
  const high = max || 1;
  const low = Math.max(Math.min(leastPositive, high / 10), high * 1e-12);
  const margin = (high / low) ** MARGIN;
  // Zeros get a row of their own, well below the least other value.
  const foot = low / (min === 0 ? margin ** 2 : Math.sqrt(margin));
  return { foot, domain: [foot / Math.sqrt(margin), high * margin] };
}

function takeLogs(values: Float64Array, foot: number, logs: Float64Array, from = 0, to = logs.length): Float64Array {
  const logOfFoot = Math.log(foot);
  for (let i = from; i < to; i++) logs[i] = values[i] <= foot ? logOfFoot : Math.log(values[i]);
  return logs;
}

const prepared = new WeakMap<Extent, { values: Float64Array; logs: Float64Array }>();

/** Takes the logarithms for an axis of ρ or δ ahead of time. Among millions of points, that is too long for a frame. */
export async function prepareLogAxis(values: Float64Array, extent: Extent, pause: Pause): Promise<void> {
  if (prepared.get(extent)?.values === values) return;
  const logs = new Float64Array(values.length);
  await inSlices(0, logs.length, pause, (from, to) => takeLogs(values, logRange(extent).foot, logs, from, to));
  prepared.set(extent, { values, logs });
}

/** An axis for ρ or δ. A linear one starts at 0. */
function magnitudeAxis(title: string, values: Float64Array, extent: Extent, log: boolean): Axis {
  if (!log) return linearAxis(title, values, { min: 0, max: extent.max || 1 });
  const { foot, domain } = logRange(extent);
  const ready = prepared.get(extent);
  const drawn = ready?.values === values ? ready.logs : takeLogs(values, foot, new Float64Array(values.length));
  return { title, log, domain, drawn, zeroAt: extent.min === 0 ? foot : undefined };
}

type Both<T> = { rho: T; delta: T };

export const decisionAxes = (
  { rho, delta }: Both<Float64Array>,
  extents: Both<Extent>,
  log: Both<boolean>,
  kind: Delta = 'direct',
): Axis[] => [
  magnitudeAxis(RHO_TITLE, rho, extents.rho, log.rho),
  magnitudeAxis(DELTAS[kind].axis, delta, extents.delta, log.delta),
];

export const scaleOf = ({ log, domain }: Axis, range: [number, number]): Scale =>
  (log ? scaleLog() : scaleLinear()).domain(domain).range(range);

/** A scale of an axis as a line through its `drawn` values, into pixels of which `density` make one of the scale's. */
export function projectionOf({ log, drawn }: Axis, scale: Scale, density = 1): Projection {
  const [low, high] = log ? scale.domain().map(Math.log) : scale.domain();
  const [from, to] = scale.range();
  const factor = ((to - from) * density) / (high - low);
  return { values: drawn, factor, offset: from * density - low * factor };
}

/** A column's value for each point. */
export interface Coordinates extends Pick<Axis, 'degrees'> {
  title: string;
  values: Float64Array;
  extent: Extent;
}

/** `rows` is the table row of each point, or null if every row is one. */
export function coordinatesOf(
  { title, values }: { title: string; values: ArrayLike<number> },
  rows: Int32Array | null,
): Coordinates {
  const own = rows ? new Float64Array(rows.length).map((_, i) => values[rows[i]]) : new Float64Array(values);
  return { title, values: own, extent: extentOf(own) };
}

/**
 * Axes for a scatter plot. Columns that share a unit are drawn to the same scale, unless that leaves only a sliver. A map
 * is true to shape at its middle latitude.
 */
export function planeAxes(columns: Coordinates[], sameUnits: boolean, width: number, height: number): Axis[] {
  const axes = columns.map(({ title, values, extent, degrees }) => ({ ...linearAxis(title, values, extent), degrees }));
  const middles = axes.map(({ domain: [low, high] }) => (low + high) / 2);
  const isMap = axes[0].degrees !== undefined;
  const lengths = [isMap ? width / Math.max(0.3, Math.cos((middles[1] * Math.PI) / 180)) : width, height];
  const units = axes.map(({ domain: [low, high] }, i) => (high - low) / lengths[i]);
  const unit = Math.max(...units);
  if (!isMap && (!sameUnits || unit > 5 * Math.min(...units))) return axes;
  return axes.map((axis, i) => ({
    ...axis,
    domain: [middles[i] - (unit * lengths[i]) / 2, middles[i] + (unit * lengths[i]) / 2],
  }));
}

/** A few significant digits, with an exponent only where the number would be long. */
export function formatNumber(value: number, digits = 4): string {
  if (value === Infinity) return '∞';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return format(`.${digits - 1}~e`)(value);
  return format(size >= 10 ** digits ? ',.0f' : `,.${digits}~r`)(value);
}

function formatTick(value: number): string {
  const size = Math.abs(value);
  const plain = formatNumber(value, 12);
  if (size < 1e4 || size >= 1e9) return plain;
  const short = format('.12~s')(value);
  return short.length < plain.length ? short : plain;
}

function formatDegrees(value: number, direction: Axis['degrees']): string {
  const angle = value - 360 * Math.round(value / 360);
  const side = angle % 180 === 0 ? '' : (direction === 'east' ? 'EW' : 'NS')[+(angle < 0)];
  return `${formatNumber(Math.abs(angle), 9)}°${side}`;
}

/** Round values at least `spacing` pixels apart, with their labels. */
export function ticksOf(
  scale: Scale,
  { log, degrees, zeroAt }: Pick<Axis, 'log' | 'degrees' | 'zeroAt'>,
  spacing: number,
): { value: number; at: number; label: string }[] {
  const [from, to] = scale.range();
  const count = Math.max(2, Math.abs(to - from) / spacing);
  const labelled = scale.tickFormat(count);
  let values = scale.ticks(count).filter((value) => !log || labelled(value) !== '');
  if (degrees && values[1] - values[0] >= 50) {
    const step = values[1] - values[0] === 50 ? 45 : 90;
    const [low, high] = scale.domain().map((end) => Math.ceil(end / step));
    values = Array.from({ length: high - low }, (_, i) => (low + i) * step);
  }
  const ticks = values
    .filter((value) => degrees !== 'north' || Math.abs(value) <= 90)
    .map((value) => ({ value, at: scale(value), label: degrees ? formatDegrees(value, degrees) : formatTick(value) }));
  if (zeroAt === undefined || zeroAt < scale.domain()[0]) return ticks;
  const zero = { value: 0, at: scale(zeroAt), label: '0' };
  return [zero, ...ticks.filter(({ value, at }) => value > zeroAt && Math.abs(at - zero.at) > spacing / 3)];
}
