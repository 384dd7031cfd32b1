/** The plots as they are on the screen, as SVG or PNG. Where one is not on it, it is drawn whole. */
import { namesByCluster } from '../../analysis/clustering';
import { decisionAxes, planeAxes, RHO_TITLE } from '../../figures/axis';
import { AREA } from '../../figures/svg/area';
import { dataFigure } from '../../figures/svg/data';
import { decisionFigure } from '../../figures/svg/decision';
import type { Figure } from '../../figures/svg/figure';
import { linksInView } from '../data-view/tree-links';
import { askHalo, askShades } from '../data-view/use-colouring';
import { logAxesOf } from '../decision-graph/log-axes';
import { outliersIn } from '../insight/outliers';
import { useInsight } from '../insight/store';
import { askProfiles } from '../insight/use-descriptions';
import { onScreen } from '../plot/on-screen';
import { labelsOf } from '../state/clusters';
import { hasSameUnits } from '../state/plane';
import { type Dataset, getState, type Result } from '../state/store';

export type Plot = 'decision-graph' | 'data' | 'compared';

/** 600 pixels at this scale print 15 cm wide at over 300 dpi. */
const PNG_SCALE = 3;

/** Takes note of the screen at once, so that what is done there while the worker answers changes nothing. */
export async function captureScreen({ info }: Dataset, result: Result, signal: AbortSignal) {
  const { analysis, clusters, step } = result;
  const { tree, extents, settings, weights } = analysis;
  const { graph, data, highlighted } = onScreen;
  const shown = useInsight.getState();
  const { colourBy } = shown;
  const log = logAxesOf(result, getState().logAxes);
  const { centers, colourOf, selection } = clusters;
  const labels = labelsOf(analysis, clusters);
  const [{ profiles, descriptions }, halo, shades] = await Promise.all([
    askProfiles('exported profiles', result, signal),
    data && shown.halo ? askHalo('exported halo', result, signal) : undefined,
    data && colourBy !== 'cluster' ? askShades(analysis, colourBy) : undefined,
  ]);
  const names = namesByCluster(step.names, centers, analysis.rows);
  const outliers = data && shown.outliers ? outliersIn(analysis) : undefined;
  const figure: Figure = {
    tree,
    labels,
    centers,
    colourOf,
    selection,
    weights,
    names,
    descriptions,
    outliers,
    highlighted,
  };
  return {
    figure,
    profiles,
    drawGraph: () => decisionFigure(figure, graph ?? decisionAxes(tree, extents, log, settings.delta)),
    drawData: () =>
      dataFigure(figure, data ?? planeAxes(result.plane.coordinates, hasSameUnits(result), AREA.width, AREA.height), {
        halo,
        shades: shades && { ...shades, title: typeof colourBy === 'number' ? info.columns[colourBy].name : RHO_TITLE },
        links: data && shown.tree ? linksInView(tree, data) : undefined,
      }),
  };
}

async function draw(plot: Plot, dataset: Dataset, result: Result, signal: AbortSignal): Promise<string> {
  if (plot === 'compared') return (await import('../compare/figure')).comparedFigure(result);
  const { drawGraph, drawData } = await captureScreen(dataset, result, signal);
  return plot === 'data' ? drawData() : drawGraph();
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

export async function plotFile(
  plot: Plot,
  format: 'svg' | 'png',
  dataset: Dataset,
  result: Result,
  signal: AbortSignal,
): Promise<Blob> {
  const svg = new Blob([await draw(plot, dataset, result, signal)], { type: 'image/svg+xml' });
  return format === 'png' ? toPng(svg) : svg;
}
