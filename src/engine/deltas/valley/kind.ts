import { type HierarchicalDelta, onDemand } from '../delta';
import { FINEST_SAMPLE, LEAST_K } from './sizes';

export const valley = {
  title: 'By valleys',
  noun: 'prominence',
  axis: 'prominence δ above the valley to a denser peak',
  meaning: 'how far its peak stands above the valley to a denser one, where 1 is the most that chance gives',
  reason: 'density peaks stand above the valleys between them by more than chance',
  hierarchical: true,

  // k serves ρ; the valleys have scales of their own. It falls for large tables, whose lists take most of the memory.
  defaultK: (count) => (count > 2e6 ? LEAST_K : count > FINEST_SAMPLE ? 8 : Math.min(16, Math.ceil(Math.sqrt(count)))),

  load: onDemand(async () => (await import('./valley')).valleyHierarchy),
} satisfies HierarchicalDelta;
