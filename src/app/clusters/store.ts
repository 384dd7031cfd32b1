/** What is going on while the clusters are edited. It is no part of the work: neither saved nor undone. */
import type { MouseEvent } from 'react';
import { create } from 'zustand';
import { labelOf } from '../state/clusters';
import { getState, type Result, useStore } from '../state/store';

export interface OpenMenu {
  label: number;
  /** Its place in the window. */
  x: number;
  y: number;
}

interface Editing {
  menu: OpenMenu | null;
  /** What the plots show while an edit is being pointed at. */
  preview: Result | null;
  /** What the data view is asked to do: to fill itself with some points, or to select all that it shows. */
  asked: { zoomTo: Int32Array } | 'catch-all' | null;
  /** Whether a plain drag in the data view draws a lasso. */
  lassoing: boolean;
  /** The points that a lasso has caught, rising. */
  lassoed: Int32Array | null;
  showsPeakTree: boolean;
}

export const useEditing = create<Editing>(() => ({
  menu: null,
  preview: null,
  asked: null,
  lassoing: false,
  lassoed: null,
  showsPeakTree: false,
}));

export const setEditing = useEditing.setState;

useStore.subscribe(({ result }, before) => {
  if (result === before.result) return;
  const { menu, preview } = useEditing.getState();
  // A layout settles when it will, which must not close a menu.
  const isSameStep = result?.step === before.result?.step && result?.clusters === before.result?.clusters;
  if (menu || preview) setEditing({ menu: isSameStep ? menu : null, preview: null });
  if (result?.analysis !== before.result?.analysis) setEditing({ lassoed: null, lassoing: false });
});

/** For a plot's context menu: opens the menu of the cluster that the pointer or the keys are on. */
export function openMenuAtHover(event: MouseEvent): void {
  const { result, hover } = getState();
  const label = result && hover ? labelOf(result.analysis, result.clusters, hover.point) : -1;
  if (label < 0) return;
  event.preventDefault();
  setEditing({ menu: { label, x: event.clientX, y: event.clientY } });
}
