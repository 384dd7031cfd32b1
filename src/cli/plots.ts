import type { RankedTree } from '../engine/peaks/ranking';
import { distanceIn } from '../engine/metric';
import { coordinatesOf, RHO_TITLE } from '../figures/axis';
import { chooseColours } from '../figures/colours';
import { dataFigure, decisionFigure } from '../figures/svg';
import { defaultPlane, planeColumns } from '../table/plane';
import type { Table } from '../table/table';
import type { TablePoints } from '../table/to-points';
import type { Assignment } from './centers';
import type { ClusterOptions } from './cluster-options';
import { writeOutput } from './output';

interface Run extends TablePoints {
  table: Table;
  columns: number[];
  tree: RankedTree;
  assignment: Assignment;
}

export async function writePlots(run: Run, { graphSvg, dataSvg }: ClusterOptions): Promise<void> {
  const { table, tree, rows } = run;
  const figure = { ...run.assignment, tree, colourOf: chooseColours(tree, distanceIn(run.points)) };
  if (graphSvg) await writeOutput(graphSvg, [Buffer.from(decisionFigure(figure))]);
  if (!dataSvg) return;
  const columns = await planeColumns(table);
  const choices = defaultPlane(table.columns.length, run.columns);
  const coordinates = choices.map((c) =>
    c === 'rho' ? coordinatesOf({ title: RHO_TITLE, values: tree.rho }, null) : coordinatesOf(columns[c]!, rows),
  );
  const sameUnits = run.scale === 'none' && !choices.includes('rho');
  await writeOutput(dataSvg, [Buffer.from(dataFigure(figure, coordinates, sameUnits))]);
}
