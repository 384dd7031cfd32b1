/** Which settings of ρ and δ go together, and what those that are left out come to. */
import { type Delta, DELTA_NAMES, DELTAS, isHierarchical } from '../../engine/deltas/registry';
import { type Density, DENSITY_NAMES, takesK } from '../../engine/densities/registry';
import { InputError } from '../../engine/input-error';
import type { ResolvedSettings } from '../../engine/peaks/settings';
import { LARGEST_DISTANCE, SMALLEST_DISTANCE } from '../../engine/points';
import type { PeakSettings } from './schema';

/** Settings whose kind of δ is not left to the automatic choice. */
export type NamedSettings = PeakSettings & { delta?: Delta };

/** Everything is left to the automatic choice. */
export const AUTOMATIC: PeakSettings = { delta: 'auto' };

/** Whether nothing is said of the density, which is then chosen from the points. */
export const leavesDensityOpen = ({ density, cutoff, k, approximate }: PeakSettings): boolean =>
  (density ?? cutoff ?? k) === undefined && !approximate;

export const deltaTakesK = (delta: PeakSettings['delta'] = 'direct'): boolean =>
  delta === 'auto' || 'defaultK' in DELTAS[delta];

/** In more than 3 dimensions a gaussian reaches a fixed share of the points, so its cost grows as n². */
export const defaultDensity = (count: number, dims: number): Density =>
  dims > 3 && count * count * dims > 1e10 ? 'knn' : 'gaussian';

/** √n / 2, held at 32 so that the cost stays linear. */
const densityK = (count: number): number => Math.min(32, Math.ceil(Math.sqrt(count) / 2));

function impliedDensity({ cutoff, k, delta, approximate }: NamedSettings, count: number, dims: number): Density {
  if (cutoff !== undefined) return 'gaussian';
  return k !== undefined || deltaTakesK(delta) || approximate ? 'knn' : defaultDensity(count, dims);
}

/** Fills in the defaults that need no trial. `defaultCutoff` is called only if the density takes one and none is given. */
export async function resolveSettings(
  asked: NamedSettings,
  count: number,
  dims: number,
  defaultCutoff: () => Promise<number>,
): Promise<ResolvedSettings> {
  const { density = impliedDensity(asked, count, dims), delta = 'direct', approximate } = asked;
  const k = asked.k ?? Math.min(count - 1, (DELTAS[delta].defaultK ?? densityK)(count));
  return {
    density,
    ...(takesK(density) ? { k } : { cutoff: asked.cutoff ?? (await defaultCutoff()) }),
    delta,
    ...(deltaTakesK(delta) && { k }),
    ...(approximate && { approximate }),
  } as ResolvedSettings;
}

/** Whether settings have every field that their kinds take, and no other. */
export function isResolved(settings: PeakSettings): settings is ResolvedSettings {
  const { density, cutoff, k, delta, approximate } = settings;
  if (!density || !delta || delta === 'auto' || approximate === false) return false;
  return (cutoff === undefined) === takesK(density) && (k !== undefined) === (takesK(density) || deltaTakesK(delta));
}

/** Whether a kind of δ can do with approximate neighbours. */
export const mayApproximate = (delta: PeakSettings['delta'] = 'direct'): boolean =>
  delta === 'direct' || delta === 'auto' || isHierarchical(delta);

/** Throws for settings from outside that are wrong, or do not go together or with this many points. */
export function checkSettings({ density, cutoff, k, delta, approximate }: PeakSettings, count: number): void {
  if (delta !== undefined && delta !== 'auto' && !DELTA_NAMES.includes(delta)) {
    throw new InputError(`delta must be one of ${DELTA_NAMES.join(', ')}, not ${String(delta)}.`);
  }
  if (density !== undefined && !DENSITY_NAMES.includes(density)) {
    throw new InputError(`The density must be one of ${DENSITY_NAMES.join(', ')}, not ${String(density)}.`);
  }
  if (approximate && ((density ?? 'knn') !== 'knn' || cutoff !== undefined || !mayApproximate(delta))) {
    throw new InputError('Approximate neighbours go only with the knn density, and not with path δ.');
  }
  const kIsForDensity = k !== undefined && !deltaTakesK(delta);
  if (cutoff !== undefined) {
    if (typeof cutoff !== 'number' || !(cutoff >= SMALLEST_DISTANCE && cutoff <= LARGEST_DISTANCE)) {
      const range = `${SMALLEST_DISTANCE} to ${LARGEST_DISTANCE}`;
      throw new InputError(`The cutoff must be a positive number (${range}), not ${String(cutoff)}.`);
    }
    if ((density && takesK(density)) || kIsForDensity) throw new InputError('The knn density takes k, not a cutoff.');
  }
  if (k !== undefined) {
    if (kIsForDensity && density && !takesK(density)) {
      throw new InputError(`The ${density} density takes a cutoff, not k.`);
    }
    if (!Number.isInteger(k) || k < Math.min(1, count - 1) || k >= count) {
      throw new InputError(`k must be a whole number of at least 1 and below the ${count} points, not ${String(k)}.`);
    }
  }
}
