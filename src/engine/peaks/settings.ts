import type { ResolvedDelta } from '../deltas/registry';
import type { ResolvedDensity } from '../densities/registry';

/** How ρ and δ are measured, with no default left open. One k serves both. */
export type ResolvedSettings = ResolvedDensity & ResolvedDelta & { approximate?: true };

/** The settings' number of neighbours; 0 if neither ρ nor δ takes one. */
export const kOf = (settings: ResolvedSettings): number => ('k' in settings ? settings.k : 0);
