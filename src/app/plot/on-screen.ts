/** What the plots keep to themselves, for the figures that are exported. A plot that is not on the screen has no entry. */
import { useLayoutEffect } from 'react';
import type { Frame } from './use-zoom';

interface OnScreen {
  graph?: Frame;
  data?: Frame;
  /** The points that stand out in those two. */
  highlighted?: Int32Array;
  compared?: Frame;
  /** Whether the compared plots highlight disagreements. */
  differences?: boolean;
}

export const onScreen: OnScreen = {};

function note<K extends keyof OnScreen>(key: K, value: OnScreen[K]): () => void {
  onScreen[key] = value;
  return () => void (onScreen[key] = undefined);
}

export function useOnScreen<K extends keyof OnScreen>(key: K, value: OnScreen[K]): void {
  useLayoutEffect(() => note(key, value), [key, value]);
}
