import { InputError } from '../input-error';
import { LARGEST_DISTANCE, SMALLEST_DISTANCE } from '../points';

export const DENSITIES = ['cutoff', 'gaussian', 'knn'] as const;
export type Density = (typeof DENSITIES)[number];

/** How ρ is measured. Whatever is left out is chosen from the data. */
export interface DensitySettings {
  density?: Density;
  /** d_cut, for `cutoff` and `gaussian`. */
  cutoff?: number;
  /** The number of neighbours, for `knn`. */
  k?: number;
}

export type ResolvedDensity = { density: 'cutoff' | 'gaussian'; cutoff: number } | { density: 'knn'; k: number };

/** The mean number of neighbours that the default d_cut gives: 2% of the points, until that passes 200. */
export const defaultNeighbours = (count: number): number => Math.min(0.02 * count, 200);

/** √n / 2, held at 32 so that the cost stays linear. */
const defaultK = (count: number): number => Math.min(count - 1, 32, Math.ceil(Math.sqrt(count) / 2));

function chooseDensity(settings: DensitySettings, count: number, dims: number): Density {
  if (settings.density) return settings.density;
  if (settings.k !== undefined) return 'knn';
  // In more than 3 dimensions a gaussian reaches a fixed share of the points, so its cost grows as n².
  return settings.cutoff === undefined && dims > 3 && count * count * dims > 1e10 ? 'knn' : 'gaussian';
}

export async function resolveDensity(
  asked: DensitySettings,
  count: number,
  dims: number,
  defaultCutoff: () => Promise<number>,
): Promise<ResolvedDensity> {
  const density = chooseDensity(asked, count, dims);
  if (density === 'knn') return { density, k: asked.k ?? defaultK(count) };
  return { density, cutoff: asked.cutoff ?? (await defaultCutoff()) };
}

export function checkSettings({ density, cutoff, k }: DensitySettings, count: number): void {
  if (density !== undefined && !DENSITIES.includes(density)) {
    throw new InputError(`The density must be one of ${DENSITIES.join(', ')}, not ${String(density)}.`);
  }
  if (cutoff !== undefined) {
    if (typeof cutoff !== 'number' || !(cutoff >= SMALLEST_DISTANCE && cutoff <= LARGEST_DISTANCE)) {
      const range = `${SMALLEST_DISTANCE} to ${LARGEST_DISTANCE}`;
      throw new InputError(`The cutoff must be a positive number (${range}), not ${String(cutoff)}.`);
    }
    if (density === 'knn' || k !== undefined) throw new InputError('The knn density takes k, not a cutoff.');
  }
  if (k !== undefined) {
    if (density && density !== 'knn') throw new InputError(`The ${density} density takes a cutoff, not k.`);
    if (!Number.isInteger(k) || k < Math.min(1, count - 1) || k >= count) {
      throw new InputError(`k must be a whole number of at least 1 and below the ${count} points, not ${String(k)}.`);
    }
  }
}
