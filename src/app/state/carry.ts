/** A step whose settings have changed, with the picks, edits, names and colours of the result before it. */
import { carryOver } from '../../analysis/carry-over';
import { areSame } from '../../analysis/settings/keys';
import type { Analysis } from '../session/session';
import { selectionIn } from './clusters';
import { fixedColours } from './fixed-colours';
import type { Result, Step } from './store';

/** A step that hands the centers back to the automatic choice takes only the names and colours. */
export function carriedStep(before: Result, analysis: Analysis, step: Step): { step: Step; loss?: string } {
  const { clusters } = before;
  const asked = selectionIn(analysis, step.selection);
  const { selection, centers, heirs, names, loss } = carryOver(
    { ...before.analysis, selection: clusters.selection, names: before.step.names },
    { ...analysis, selection: asked },
    step.selection === null,
  );
  const was = new Int32Array(centers.length).fill(-1);
  heirs.forEach((heir, cluster) => heir >= 0 && (was[heir] = cluster));
  const colours = fixedColours(analysis, centers, { partner: was, host: was }, clusters);
  return { step: { ...step, selection: areSame(selection, asked) ? step.selection : selection, names, colours }, loss };
}
