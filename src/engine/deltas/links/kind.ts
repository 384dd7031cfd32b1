import { type HierarchicalDelta, onDemand } from '../delta';

export const links = {
  title: 'By links',
  noun: 'separation',
  axis: 'separation δ from a denser group',
  meaning: 'how few neighbours its group shares with a denser one; the parts of a single cloud stay below about 2',
  reason: 'groups share far fewer neighbours with each other than chance would give',
  hierarchical: true,

  defaultK: (count) => Math.min(15, Math.ceil(1.5 * Math.sqrt(count))),

  load: onDemand(async () => (await import('./links')).linksHierarchy),
} satisfies HierarchicalDelta;
