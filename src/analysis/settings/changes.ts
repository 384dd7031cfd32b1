/** What survives a change of settings: whatever still applies and still has its unit. */
import { takesK } from '../../engine/densities/registry';
import type { Selection } from '../../engine/peaks/selection';
import type { ResolvedSettings } from '../../engine/peaks/settings';
import type { PointSettings } from '../../table/points/settings';
import { deltaTakesK, mayApproximate } from './defaults';
import { areSame } from './keys';
import { fieldsOf, PEAK_FIELDS } from './fields';
import type { PeakSettings, TreeSettings } from './schema';

/** Drops the fields that the kinds of ρ and δ do not take. */
export function applicable(peaks: PeakSettings): PeakSettings {
  const { density, delta } = peaks;
  const kept = { ...peaks };
  if (density && takesK(density)) kept.cutoff = undefined;
  if (density && !takesK(density) && !deltaTakesK(delta)) kept.k = undefined;
  if ((density && !takesK(density)) || !mayApproximate(delta)) kept.approximate = undefined;
  return fieldsOf(kept, PEAK_FIELDS);
}

export interface Change {
  points?: Partial<PointSettings>;
  peaks?: PeakSettings;
}

/** A d_cut is in the units of the points, so it does not outlive them. */
export function settingsAfter(before: TreeSettings, change: Change): TreeSettings {
  const points = { ...before.points, ...change.points };
  const cutoff = areSame(points, before.points) ? before.peaks.cutoff : undefined;
  return { points, peaks: applicable({ ...before.peaks, cutoff, ...change.peaks }) };
}

/**
 * A call's settings over those that a project stored. The call's fields imply kinds as they do without a project, and
 * a stored k, which may be another kind's default, goes with its kind of δ.
 */
export function peaksOverStored(stored: PeakSettings, asked: PeakSettings, sameUnits: boolean): PeakSettings {
  const { cutoff, k } = asked;
  const delta = asked.delta ?? (asked.density || asked.approximate ? 'direct' : stored.delta);
  const byRadius = stored.density && !takesK(stored.density) ? stored.density : 'gaussian';
  const asksForK = asked.approximate || (k !== undefined && !deltaTakesK(delta));
  return applicable({
    density: asked.density ?? (cutoff !== undefined ? byRadius : asksForK ? 'knn' : stored.density),
    cutoff: cutoff ?? (sameUnits ? stored.cutoff : undefined),
    k: k ?? (delta === stored.delta ? stored.k : undefined),
    delta,
    approximate: asked.approximate ?? (asked.density ? undefined : stored.approximate),
  });
}

/** A selection, with the settings as they were asked for and as they came out, and the number of its clusters. */
interface Selected {
  settings: TreeSettings;
  used: ResolvedSettings;
  selection: Selection;
  clusters: number;
}

/**
 * ρmin stays while ρ keeps its unit, and δmin while δ does. Otherwise the number of clusters is kept. Picks and edits
 * need the new tree, and are left to carry-over.ts.
 */
export function selectionAfter({ settings, used, selection, clusters }: Selected, next: TreeSettings): Selection {
  const samePoints = areSame(settings.points, next.points);
  const { density, delta = used.delta } = next.peaks;
  const sameDensity = density ? density === used.density : areSame(settings.peaks, next.peaks);
  const keepsLine = 'deltaMin' in selection.rule && samePoints && delta === used.delta;
  return {
    rhoMin: samePoints && sameDensity ? selection.rhoMin : 0,
    rule: keepsLine ? selection.rule : { clusters: Math.max(1, clusters) },
  };
}
