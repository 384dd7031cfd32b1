import { settingsOptions } from '../../analysis/command';
import { reportOf } from '../../figures/report/report';
import { rowOf } from '../state/clusters';
import { workOf } from '../state/compute';
import type { Dataset, Result } from '../state/store';
import { commandOf } from './copy-command';
import { captureScreen } from './figures';

export async function reportFile(dataset: Dataset, result: Result, signal: AbortSignal): Promise<Blob> {
  const { name, info } = dataset;
  const { analysis, clusters, step } = result;
  const repeat = commandOf(dataset, result, 'posix');
  const centerRows = clusters.centers.map((center) => rowOf(analysis, center));
  const { figure, profiles, drawGraph, drawData } = await captureScreen(dataset, result, signal);
  const html = reportOf({
    ...info,
    ...analysis,
    name,
    peaks: analysis.settings,
    figure,
    reason: step.selection ? undefined : analysis.suggestion?.reason,
    profiles,
    plots: { graph: drawGraph(), data: await drawData() },
    choices: settingsOptions(workOf(dataset, result), info.columns, centerRows),
    repeat,
  });
  return new Blob([html], { type: 'text/html' });
}
