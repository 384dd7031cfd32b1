import { type DistanceDelta, onDemand } from '../delta';

export const path = {
  title: 'Along the data',
  noun: 'longest step',
  axis: 'longest step δ to a denser point',
  meaning: 'the longest step that no way to a denser point can avoid',
  reason: 'density peaks stand clear of the valleys between them, and δ along the data follows those valleys',
  hierarchical: false,

  // log₂ n: enough that a chain of stray points does not count as a path.
  defaultK: (count) => Math.ceil(Math.log2(count)),

  load: onDemand(async () => (await import('./path')).pathParents),
} satisfies DistanceDelta;
