/** Writes the settled UMAP layout to the browser's storage, beside work that has been saved there. */
import { storedLayoutOf } from '../state/plane';
import { getState, useStore } from '../state/store';
import { storedIdOf } from './autosave';
import { saveLayout } from './database';

let written: unknown[] = [];

function save(): void {
  const { dataset, result, outer, saved } = getState();
  const layout = dataset && result && saved === true && !outer && storedLayoutOf(result.plane);
  if (!layout) return;
  const id = storedIdOf(dataset);
  const state = [id, layout.places, layout.shown];
  if (state.every((part, i) => part === written[i])) return;
  written = state;
  // Nothing is lost if there is no room for it, since it can be made again.
  saveLayout(id, { ...layout, points: result.analysis.points }).catch(() => {});
}

export function keepLayoutSaved(): void {
  useStore.subscribe(save);
  save();
}
