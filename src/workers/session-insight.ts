/** What the app's worker finds out about a result, beyond its labels. */
import { proxy, transfer } from 'comlink';
import type { Points } from '../engine/points';
import { type Coordinates, extentOf } from '../figures/axis';
import { principalColumns } from '../table/plane';
import type { PointOptions } from '../table/to-points';
import type { Workspace } from './workspace';

export const insightApi = (workspace: Workspace) =>
  proxy({
    async principalPlane(options: PointOptions): Promise<Coordinates[]> {
      const columns = await principalColumns(workspace.pointsFor(options).points as Points);
      return transfer(
        columns.map((column) => ({ ...column, extent: extentOf(column.values) })),
        columns.map(({ values }) => values.buffer),
      );
    },
  });
