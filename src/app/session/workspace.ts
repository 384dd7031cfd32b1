import type { OnProgress } from '../../engine/pace';
import type { Table } from '../../table/table';
import type { PointSettings } from '../../table/points/settings';
import type { TablePoints } from '../../table/to-points';
import type { Engine } from '../../workers/engine';

/** With `only`, the points are just those of some table rows (see point-set.ts), scaled as they are among all. */
export type ScopedPointSettings = PointSettings & { only?: string };

/** What the parts of the app's worker share: the open table, its points and the engine that has them indexed. */
export interface Workspace {
  readonly table: Table;
  readonly engine: Engine;
  pointsFor(options: ScopedPointSettings): TablePoints;
}

/** What every job of the Compare view is given first. */
export interface JobContext {
  workspace: Workspace;
  signal: AbortSignal;
  onProgress: OnProgress;
}
