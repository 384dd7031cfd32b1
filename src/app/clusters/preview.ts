import { takeTrial } from '../state/steps';
import { inform, type Result } from '../state/store';
import { setEditing } from './store';

export const endPreview = (): void => setEditing({ preview: null });

/** Takes an edit, unless it leaves no cluster. Returns whether it did. */
export function accept(trial: Result): boolean {
  const { clusters } = trial;
  endPreview();
  if (clusters.centers.length > 0) takeTrial(trial);
  else inform('That would leave no cluster.');
  return clusters.centers.length > 0;
}
