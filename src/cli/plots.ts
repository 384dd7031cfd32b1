import { coloursByPoint, type Looks } from '../analysis/clustering';
import { type Delta, isHierarchical } from '../engine/deltas/registry';
import type { RankedTree } from '../engine/peaks/ranking';
import { distanceIn } from '../engine/metric';
import type { Points } from '../engine/points';
import { type Coordinates, coordinatesOf, extentOf, RHO_TITLE } from '../figures/axis';
import { chooseColours, withFixedColours } from '../figures/colours';
import { LINEAR, scalesFor } from '../figures/decision-scales';
import { asMap } from '../figures/map';
import { dataFigure, decisionFigure } from '../figures/svg';
import { defaultPlane, isMap, planeColumns, PRINCIPAL, principalColumns, sharesUnits } from '../table/plane';
import type { Table } from '../table/table';
import type { TablePoints } from '../table/to-points';
import type { Assignment } from './centers';
import type { ClusterOptions } from './cluster-options';
import { writeOutput } from './output';

interface Run extends TablePoints {
  table: Table;
  tree: RankedTree;
  delta: Delta;
  assignment: Assignment;
  colours: Looks['colours'];
}

/** The plane that the app shows at first. */
async function planeOf(run: Run): Promise<{ coordinates: Coordinates[]; sameUnits: boolean }> {
  const { table, points, rows, settings: clustered } = run;
  const choices = defaultPlane(table, clustered);
  const sameUnits = sharesUnits(choices, clustered);
  if (choices === PRINCIPAL) {
    const components = await principalColumns(points as Points);
    return { coordinates: components.map((column) => coordinatesOf(column, null)), sameUnits };
  }
  const columns = await planeColumns(table);
  const coordinates = choices.map((c) =>
    typeof c === 'number'
      ? coordinatesOf(columns[c]!, rows)
      : coordinatesOf({ title: RHO_TITLE, values: run.tree.rho }, null),
  );
  return { coordinates: isMap(choices, clustered) ? asMap(coordinates) : coordinates, sameUnits };
}

export async function writePlots(run: Run, { graphSvg, dataSvg }: ClusterOptions): Promise<void> {
  const { tree } = run;
  const colourOf = withFixedColours(chooseColours(tree, distanceIn(run.points)), coloursByPoint(run.colours, run.rows));
  const figure = { ...run.assignment, tree, colourOf };
  if (graphSvg) {
    const extents = { rho: extentOf(tree.rho), delta: extentOf(tree.delta) };
    const log = isHierarchical(run.delta) ? scalesFor(tree, extents, figure.centers) : LINEAR;
    await writeOutput(graphSvg, [Buffer.from(decisionFigure(figure, run.delta, log))]);
  }
  if (!dataSvg) return;
  const { coordinates, sameUnits } = await planeOf(run);
  await writeOutput(dataSvg, [Buffer.from(await dataFigure(figure, coordinates, sameUnits))]);
}
