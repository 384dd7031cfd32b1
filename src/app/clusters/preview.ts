import { take } from '../state/steps';
import { inform, type Result } from '../state/store';
import { setEditing } from './store';

export const endPreview = (): void => setEditing({ preview: null });

/** Takes an edit, unless it leaves no cluster. Returns whether it did. */
export function accept({ step, clusters }: Result): boolean {
  endPreview();
  if (clusters.centers.length > 0) take(step);
  else inform('That would leave no cluster.');
  return clusters.centers.length > 0;
}
