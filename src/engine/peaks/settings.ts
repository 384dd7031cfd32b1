import { InputError } from '../input-error';
import { LARGEST_DISTANCE, SMALLEST_DISTANCE } from '../points';

export const DENSITIES = ['cutoff', 'gaussian', 'knn'] as const;
export type Density = (typeof DENSITIES)[number];

export const DELTAS = ['direct', 'path'] as const;
export type Delta = (typeof DELTAS)[number];

/** How ρ and δ are measured. Whatever is left out gets its default. */
export interface PeakSettings {
  density?: Density;
  /** d_cut, for `cutoff` and `gaussian`. */
  cutoff?: number;
  /** The number of neighbours, for `knn` and for `path`. */
  k?: number;
  delta?: Delta;
  /** Take the neighbours of `knn` from an approximate graph. Never the default. */
  approximate?: boolean;
}

export type ResolvedDensity = { density: 'cutoff' | 'gaussian'; cutoff: number } | { density: 'knn'; k: number };
export type ResolvedSettings = ResolvedDensity &
  ({ delta: 'direct'; approximate?: true } | { delta: 'path'; k: number });

/** Whether the kinds of ρ and δ are left to the automatic choice. */
export const leavesDensityOpen = ({ density, cutoff, k, approximate }: PeakSettings): boolean =>
  (density ?? cutoff ?? k) === undefined && !approximate;

/** The mean number of neighbours that the default d_cut gives: 2% of the points, until that passes 200. */
export const defaultNeighbours = (count: number): number => Math.min(0.02 * count, 200);

/** √n / 2, held at 32 so that the cost stays linear. */
const defaultK = (count: number): number => Math.min(count - 1, 32, Math.ceil(Math.sqrt(count) / 2));

/** log₂ n: enough that a chain of stray points does not count as a path. */
const defaultPathK = (count: number): number => Math.min(count - 1, Math.ceil(Math.log2(count)));

/** In more than 3 dimensions a gaussian reaches a fixed share of the points, so its cost grows as n². */
export const defaultDensity = (count: number, dims: number): Density =>
  dims > 3 && count * count * dims > 1e10 ? 'knn' : 'gaussian';

function chooseDensity({ density, cutoff, k, delta, approximate }: PeakSettings, count: number, dims: number): Density {
  if (density) return density;
  if (cutoff !== undefined) return 'gaussian';
  if (k !== undefined || delta === 'path' || approximate) return 'knn';
  return defaultDensity(count, dims);
}

export async function resolveSettings(
  asked: PeakSettings,
  count: number,
  dims: number,
  defaultCutoff: () => Promise<number>,
): Promise<ResolvedSettings> {
  const density = chooseDensity(asked, count, dims);
  const k = asked.k ?? (asked.delta === 'path' ? defaultPathK : defaultK)(count);
  const delta = asked.delta === 'path' ? ({ delta: 'path', k } as const) : ({ delta: 'direct' } as const);
  if (asked.approximate) return { density: 'knn', k, delta: 'direct', approximate: true };
  if (density === 'knn') return { density, k, ...delta };
  return { density, cutoff: asked.cutoff ?? (await defaultCutoff()), ...delta };
}

export function checkSettings({ density, cutoff, k, delta, approximate }: PeakSettings, count: number): void {
  if (approximate && ((density ?? 'knn') !== 'knn' || cutoff !== undefined || delta === 'path')) {
    throw new InputError('Approximate neighbours go only with the knn density and direct δ.');
  }
  if (delta !== undefined && !DELTAS.includes(delta)) {
    throw new InputError(`delta must be one of ${DELTAS.join(', ')}, not ${String(delta)}.`);
  }
  const kIsForDensity = k !== undefined && delta !== 'path';
  if (density !== undefined && !DENSITIES.includes(density)) {
    throw new InputError(`The density must be one of ${DENSITIES.join(', ')}, not ${String(density)}.`);
  }
  if (cutoff !== undefined) {
    if (typeof cutoff !== 'number' || !(cutoff >= SMALLEST_DISTANCE && cutoff <= LARGEST_DISTANCE)) {
      const range = `${SMALLEST_DISTANCE} to ${LARGEST_DISTANCE}`;
      throw new InputError(`The cutoff must be a positive number (${range}), not ${String(cutoff)}.`);
    }
    if (density === 'knn' || kIsForDensity) throw new InputError('The knn density takes k, not a cutoff.');
  }
  if (k !== undefined) {
    if (kIsForDensity && density && density !== 'knn')
      throw new InputError(`The ${density} density takes a cutoff, not k.`);
    if (!Number.isInteger(k) || k < Math.min(1, count - 1) || k >= count) {
      throw new InputError(`k must be a whole number of at least 1 and below the ${count} points, not ${String(k)}.`);
    }
  }
}
