/** The app's state. The files beside this one hold the actions that change it; components only read it and call those. */
import { create } from 'zustand';
import type { Looks } from '../../analysis/clustering';
import type { TreeSettings } from '../../analysis/settings/schema';
import type { Selection } from '../../engine/peaks/selection';
import type { Coordinates } from '../../figures/axis';
import type { LogAxes } from '../../figures/decision-scales';
import type { Comparison } from '../../project/comparison';
import type { Choices } from '../../table/plane';
import type { Activity, Analysis, DataSource, TableInfo } from '../session/session';
import type { SessionClient } from '../session/client';
import type { ScopedPointSettings } from '../session/workspace';
import type { Clusters } from './clusters';
import { type History, NO_HISTORY } from './history';

export interface Dataset {
  id: string;
  name: string;
  info: TableInfo;
  session: SessionClient;
}

/** All that undo brings back. It holds no large array. */
export interface Step extends Looks {
  settings: TreeSettings & { points: ScopedPointSettings };
  /** null: the suggested one. */
  selection: Selection | null;
  /** The methods in the Compare view. */
  comparison?: Comparison;
}

/** The two axes of the data view. */
export interface Plane {
  choices: Choices;
  coordinates: [Coordinates, Coordinates];
  /** Whether the user chose the axes. */
  chosen?: boolean;
  /**
   * UMAP's x and y for each point, kept for as long as the points stay the same. Until it has settled, the coordinates
   * of UMAP's axes are those of the projection that it starts from.
   */
  layout?: Float32Array;
}

/** A result on the screen. Its parts always belong together: they are replaced in one step. */
export interface Result {
  step: Step;
  analysis: Analysis;
  clusters: Clusters;
  plane: Plane;
  /** The scales on which the decision graph opens. Without them it is linear. */
  logAxes?: LogAxes;
}

/** The work that is set aside while only some of its rows are clustered. */
export interface Outer {
  result: Result;
  history: History<Step>;
  /** The cluster that the rows are, if they are one, and what to call them. */
  label?: number;
  title: string;
  /** It may itself be of some rows only. */
  outer: Outer | null;
}

export interface Notice {
  /** Only `info` goes away by itself. */
  kind: 'error' | 'warning' | 'info';
  message: string;
  action?: { label: string; run: () => void };
}

/** A file in the import dialog: being read, understood, or refused. */
export interface Draft {
  source: Extract<DataSource, { file: File }>;
  session: SessionClient;
  info?: TableInfo;
  error?: string;
}

export type View = 'cluster' | 'compare' | 'draw' | 'learn';

export interface State {
  view: View;
  draft: Draft | null;
  dialog: 'columns' | 'export' | 'hover' | 'recent' | 'suggestions' | null;
  /** Whether the browser holds the work as it is now. 'soon': it holds an earlier state. null: there is nothing to keep. */
  saved: boolean | 'soon' | null;
  dataset: Dataset | null;

  result: Result | null;
  /** The settings in the controls. They run ahead of the result's while it is being recomputed. */
  settings: TreeSettings | null;
  history: History<Step>;
  outer: Outer | null;
  /** The latest frame of the layout that is being made from a plane's first axis, and how far it is, from 0 to 1. */
  settling: { from: Coordinates; coordinates: Plane['coordinates']; done: number } | null;
  activity: Activity | null;
  notice: Notice | null;
  /** The point under the pointer, and which view the pointer is in. */
  hover: { point: number; view: string } | null;
  /** The axes of the decision graph that the user has switched since its kinds of ρ and δ last changed. */
  logAxes: Partial<LogAxes>;
  /** The same for the graphs of Draw and Learn. */
  ownLogAxes: Partial<LogAxes>;
}

export const useStore = create<State>(() => ({
  view: 'cluster',
  draft: null,
  dialog: null,
  saved: null,
  dataset: null,
  result: null,
  settings: null,
  history: NO_HISTORY,
  outer: null,
  settling: null,
  activity: null,
  notice: null,
  hover: null,
  logAxes: {},
  ownLogAxes: {},
}));

export const { getState, setState } = useStore;

export function setHover(point: number, view: string): void {
  const { hover } = getState();
  if (point !== (hover?.point ?? -1)) setState({ hover: point < 0 ? null : { point, view } });
}

export const inform = (message: string): void => setState({ notice: { kind: 'info', message } });
export const showsTable = (view: View): boolean => view === 'cluster' || view === 'compare';
/** Draw and Learn have points of their own, so a notice goes with its view. A warning stays with the open table. */
export function showView(view: View): void {
  const { view: from, notice } = getState();
  const stays = view === from || (showsTable(view) && showsTable(from)) || notice?.kind === 'warning';
  setState({ view, hover: null, notice: stays ? notice : null });
}
export const showDialog = (dialog: State['dialog']): void => setState({ dialog });
export const dismissNotice = (): void => setState({ notice: null });
