import { coloursByPoint, type Looks } from '../analysis/clustering';
import type { Options } from '../analysis/command';
import { isHierarchical } from '../engine/deltas/registry';
import type { RankedTree } from '../engine/peaks/ranking';
import { distanceIn } from '../engine/metric';
import type { Points } from '../engine/points';
import { type Coordinates, coordinatesOf, decisionAxes, extentOf, planeAxes, RHO_TITLE } from '../figures/axis';
import { chooseColours, withFixedColours } from '../figures/colours';
import { LINEAR, scalesFor } from '../figures/decision-scales';
import { asMap } from '../figures/map';
import type { Facts } from '../figures/report/facts';
import { reportOf } from '../figures/report/report';
import { AREA } from '../figures/svg/area';
import { dataFigure } from '../figures/svg/data';
import { decisionFigure } from '../figures/svg/decision';
import type { Figure } from '../figures/svg/figure';
import type { StoredLayout } from '../project/layout';
import {
  defaultPlane,
  isMap,
  layoutColumns,
  planeColumns,
  prefersUmap,
  PRINCIPAL,
  principalColumns,
  sharesUnits,
} from '../table/plane';
import { describeGaps } from '../table/points/left-out';
import { remarksOnFits } from '../table/points/remarks';
import { describeWeightless } from '../table/points/row-weights';
import { profileTable } from '../table/profiles/profile';
import { descriptionsOf } from '../table/profiles/trait';
import type { Table } from '../table/table';
import type { TablePoints } from '../table/to-points';
import { LISTED } from '../table/wording';
import type { Assignment } from './centers';
import type { ClusterOptions } from './cluster-options';
import { writeOutput } from './output';

interface Run extends Pick<Facts, 'name' | 'peaks' | 'reason' | 'repeat'> {
  table: Table;
  made: TablePoints;
  tree: RankedTree;
  assignment: Assignment;
  halo?: Uint8Array;
  colours: Looks['colours'];
  choices: Options;
  /** A project's own. */
  layout?: StoredLayout;
}

/** The plane that the app shows at first. */
async function planeOf(run: Run, options: ClusterOptions): Promise<{ coordinates: Coordinates[]; sameUnits: boolean }> {
  const { table } = run;
  const { points, rows, settings: clustered } = run.made;
  const choices = defaultPlane(table, clustered);
  const sameUnits = sharesUnits(choices, clustered);
  const projected = (columns: { title: string; values: ArrayLike<number> }[]) => ({
    coordinates: columns.map((column) => coordinatesOf(column, null)),
    sameUnits: true,
  });
  if (run.layout?.shown) return projected(layoutColumns(run.layout.places));
  if (choices === PRINCIPAL) {
    const components = await principalColumns(points as Points);
    if (run.layout || !prefersUmap(components)) return projected(components);
    const projection = components.map(({ values }) => values);
    return projected(layoutColumns(await (await import('./lay-out')).layOut(points, projection, options)));
  }
  const columns = await planeColumns(table);
  const coordinates = choices.map((c) =>
    typeof c === 'number'
      ? coordinatesOf(columns[c]!, rows)
      : coordinatesOf({ title: RHO_TITLE, values: run.tree.rho }, null),
  );
  return { coordinates: isMap(choices, clustered) ? asMap(coordinates) : coordinates, sameUnits };
}

function drawGraph({ tree, peaks: { delta } }: Run, figure: Figure): string {
  const extents = { rho: extentOf(tree.rho), delta: extentOf(tree.delta) };
  const log = isHierarchical(delta) ? scalesFor(tree, extents, figure.centers) : LINEAR;
  return decisionFigure(figure, decisionAxes(tree, extents, log, delta));
}

async function drawData(run: Run, figure: Figure, options: ClusterOptions): Promise<string> {
  const { coordinates, sameUnits } = await planeOf(run, options);
  return dataFigure(figure, planeAxes(coordinates, sameUnits, AREA.width, AREA.height), { halo: run.halo });
}

/** Writes the figures, and the report that holds both, as far as the call asks for them. */
export async function writePlots(run: Run, options: ClusterOptions): Promise<void> {
  const { graphSvg, dataSvg, report } = options;
  const { table, tree, assignment } = run;
  const { points, rows, leftOut, filled, gaps, settings } = run.made;
  const { labels, centers } = assignment;
  const colourOf = withFixedColours(chooseColours(tree, distanceIn(points)), coloursByPoint(run.colours, rows));
  const profiles = await profileTable(table, { labels, clusters: centers.length, rows, columns: settings.columns });
  const figure = { ...assignment, tree, colourOf, weights: points.weights, descriptions: descriptionsOf(profiles) };
  const graph = (graphSvg ?? report) ? drawGraph(run, figure) : '';
  const data = (dataSvg ?? report) ? await drawData(run, figure, options) : '';
  if (graphSvg) await writeOutput(graphSvg, [Buffer.from(graph)]);
  if (dataSvg) await writeOutput(dataSvg, [Buffer.from(data)]);
  if (!report) return;
  const causes = `${describeGaps(table, settings.columns, gaps)} ${describeWeightless(table, settings.weights)}`.trim();
  const html = reportOf({
    ...run,
    rowCount: table.rowCount,
    columns: table.columns.map((column) => ({ ...column, numeric: Boolean(column.values) })),
    notes: table.notes,
    leftOut: { count: leftOut.length, lines: leftOut.slice(0, LISTED).map(table.lineOf), causes },
    remarks: remarksOnFits(table, run.made),
    filled,
    points: settings,
    figure,
    rows,
    profiles,
    plots: { graph, data },
  });
  await writeOutput(report, [Buffer.from(html)]);
}
