/** What is shown beyond the first screen. It is no part of the work: neither saved nor undone. */
import { create } from 'zustand';
import { useEditing } from '../clusters/store';
import type { Analysis } from '../session/session';
import { useStore } from '../state/store';

export type Tab = 'clusters' | 'profiles' | 'rows' | 'scores';
export type Overlay = 'halo' | 'outliers' | 'tree' | 'stability';

interface Insight extends Record<Overlay, boolean> {
  tab: Tab;
  /** A number is a column of the table. */
  colourBy: 'cluster' | 'rho' | number;
  /** The column that a point's card shows in full. */
  hoverColumn: number | null;
  /** The column to score against: null for none, undefined until the user has chosen. */
  classColumn: number | null | undefined;
  /** The points that the row table has been narrowed to. */
  matches: { analysis: Analysis; points: Int32Array } | null;
}

const FOR_A_NEW_TABLE = { colourBy: 'cluster', hoverColumn: null, classColumn: undefined, matches: null } as const;

export const useInsight = create<Insight>(() => ({
  tab: 'clusters',
  halo: false,
  outliers: false,
  tree: false,
  stability: false,
  ...FOR_A_NEW_TABLE,
}));

export const setInsight = useInsight.setState;
export const toggleOverlay = (overlay: Overlay): void => setInsight((state) => ({ [overlay]: !state[overlay] }));

useStore.subscribe(({ dataset }, before) => dataset !== before.dataset && setInsight(FOR_A_NEW_TABLE));

/** The points that the plots point out: those in the row table if it is narrowed, and else those of the lasso. */
export function useMatches(analysis: Analysis): Int32Array | undefined {
  const matching = useInsight(({ matches }) => (matches?.analysis === analysis ? matches.points : undefined));
  const isOfTable = useStore(({ result }) => result?.analysis === analysis);
  const lassoed = useEditing(({ lassoed }) => lassoed);
  return matching ?? (isOfTable && lassoed ? lassoed : undefined);
}
