import { namesByCluster } from '../../analysis/clustering';
import { InputError } from '../../engine/input-error';
import { formatNumber } from '../../figures/axis';
import { type ComparedPlot, sideBySideFigure } from '../../figures/svg/side-by-side';
import { onScreen } from '../plot/on-screen';
import type { Result } from '../state/store';
import { PEAKS_TITLE } from './Plots';
import { referenceOf } from './reference';
import { useRuns } from './runner';

const notesOn = (values: object): string[] =>
  Object.entries(values).map(([key, value]) => `${key} = ${typeof value === 'number' ? formatNumber(value) : value}`);

/** The view's plots, as SVG. A method that has no result is left out. */
export function comparedFigure(result: Result): Promise<string> {
  const { compared, differences } = onScreen;
  if (!compared) throw new InputError('The plots of the Compare view are not on the screen.');
  const { analysis, clusters, step } = result;
  const names = namesByCluster(step.names, clusters.centers, analysis.rows);
  const peaks = { ...referenceOf(result), title: PEAKS_TITLE, names, notes: notesOn(analysis.settings) };
  const others = useRuns
    .getState()
    .slots.flatMap(({ title, shown }): ComparedPlot[] =>
      shown
        ? [{ ...shown, title, notes: notesOn(shown.run.values), differing: differences ? shown.differing : undefined }]
        : [],
    );
  return sideBySideFigure([peaks, ...others], compared);
}
