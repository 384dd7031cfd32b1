import type { OnProgress } from '../../engine/pace';
import type { Table } from '../../table/table';
import type { PointSettings } from '../../table/points/settings';
import type { TablePoints } from '../../table/to-points';
import type { Engine } from '../../workers/engine';

/** What the parts of the app's worker share: the open table, its points and the engine that has them indexed. */
export interface Workspace {
  readonly table: Table;
  readonly engine: Engine;
  pointsFor(options: PointSettings): TablePoints;
}

/** What every job of the Compare view is given first. */
export interface JobContext {
  workspace: Workspace;
  signal: AbortSignal;
  onProgress: OnProgress;
}
