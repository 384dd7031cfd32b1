import { useSyncExternalStore } from 'react';
import { DARK, LIGHT, type Palette } from '../../figures/colours';
import type { Result } from '../state/store';
import { labelOf } from '../state/clusters';

const dark = matchMedia('(prefers-color-scheme: dark)');

function subscribe(onChange: () => void): () => void {
  dark.addEventListener('change', onChange);
  return () => dark.removeEventListener('change', onChange);
}

export const usePalette = (): Palette => useSyncExternalStore(subscribe, () => (dark.matches ? DARK : LIGHT));

/** The colour of a point's cluster. */
export function colourOf({ analysis, clusters }: Result, palette: Palette, point: number): string {
  const label = labelOf(analysis, clusters, point);
  return label < 0 ? palette.noise : palette.clusters[clusters.colourOf[clusters.centers[label]]];
}
