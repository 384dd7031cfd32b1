/** The drawing, its undo, and the picture that follows it. They outlive the view. */
import { create } from 'zustand';
import type { Selection } from '../../engine/peaks/selection';
import type { Followed } from './follower/follower';
import { follow } from './follower/client';
import { deltaMinOf } from '../decision-graph/delta-min';
import { type Gesture, type History, NO_HISTORY, recorded, travelled } from '../state/history';
import { reportError } from '../state/jobs';
import { steeringOf } from '../state/steering';
import { getState, setHover } from '../state/store';
import { blankDrawing, type Drawing, selectionByKeys } from './drawing';
import { type Picture, pictureOf } from './picture';
import type { Tool } from './strokes';

/** How many points the past may hold in all, at 24 bytes each. */
const HISTORY_POINTS = 4e6;

interface DrawState {
  drawing: Drawing;
  history: History<Drawing>;
  picture: Picture | null;
  computing: boolean;
  /** Whether the browser holds the drawing as it is now. null: there is nothing to keep. */
  saved: boolean | null;
  tool: Tool;
  /** The brush's radius in pixels. */
  brush: number;
  stroking: boolean;
  playing: boolean;
  /** Rows a second. */
  speed: number;
}

export const useDraw = create<DrawState>(() => ({
  drawing: blankDrawing(),
  history: NO_HISTORY,
  picture: null,
  computing: false,
  saved: null,
  tool: 'spray',
  brush: 45,
  stroking: false,
  playing: false,
  speed: 200,
}));

export const { getState: getDraw, setState: setDraw } = useDraw;

const samePeaks = (a: Drawing, b: Drawing): boolean =>
  a.data === b.data && a.keys === b.keys && a.density === b.density && a.cutoff === b.cutoff && a.delta === b.delta;

function show(asked: Drawing, followed: Followed): void {
  const { drawing: now, picture: shown } = getDraw();
  const { settings } = followed;
  const cutoff = 'cutoff' in settings ? settings.cutoff : undefined;
  // The drawing may have moved on while the worker was busy. If it is still the same one, its newest choices count.
  const related = now.columns === asked.columns;
  const chosen = related
    ? { ...now, keys: asked.keys, data: asked.data, density: asked.density, delta: asked.delta }
    : asked;
  const picture = pictureOf({ ...chosen, cutoff }, followed, shown);
  const drawing = related ? { ...now, cutoff: now.cutoff ?? cutoff, selection: picture.drawing.selection } : now;
  // Rows shift when points go, and the ring must stay on its point.
  const { hover, view } = getState();
  if (hover && shown && view === 'draw') setHover(asked.keys.indexOf(shown.drawing.keys[hover.point]), hover.view);
  setDraw({ drawing, picture });
}

/** One request in flight; when it is answered, the next is for the drawing as it is by then. */
async function catchUp(): Promise<void> {
  const { drawing, picture, computing } = getDraw();
  if (computing) return;
  if (picture && samePeaks(picture.drawing, drawing)) return show(drawing, picture.followed);
  setDraw({ computing: true });
  try {
    do {
      const asked = getDraw().drawing;
      show(asked, await follow(asked));
    } while (!samePeaks(getDraw().picture!.drawing, getDraw().drawing));
  } catch (error) {
    setDraw({ playing: false });
    reportError(error, () => void catchUp());
  }
  setDraw({ computing: false });
}

/** Changes the drawing without making a step to undo. */
export function amend(drawing: Drawing): void {
  setDraw({ drawing });
  void catchUp();
}

function trimmed(history: History<Drawing>): History<Drawing> {
  const { past } = history;
  let points = 0;
  const tooOld = past.findLastIndex(
    ({ keys }, i) => (points += keys === past[i + 1]?.keys ? 0 : keys.length) > HISTORY_POINTS,
  );
  return tooOld < 0 ? history : { ...history, past: past.slice(tooOld + 1) };
}

export function change(next: Drawing, gesture?: Gesture): void {
  setDraw(({ drawing, history }) => ({ history: trimmed(recorded(history, drawing, gesture)) }));
  amend(next);
}

/**
 * A suggested number of clusters would jump about under the pen, and a fixed one would leave no room for a new blob. So
 * before the points change, a selection that the user did not make here becomes the δmin that selects the same.
 */
export function settled(drawing: Drawing): Drawing {
  const { picture } = getDraw();
  const open = drawing.provisional || !drawing.selection;
  if (!open || picture?.drawing.columns !== drawing.columns || picture.labels.length === 0) return drawing;
  const selection = selectionByKeys(picture.result.clusters.selection, picture.drawing.keys)!;
  const deltaMin = deltaMinOf(picture.result);
  return { ...drawing, provisional: false, selection: deltaMin ? { ...selection, rule: { deltaMin } } : selection };
}

export function editPoints(edit: (drawing: Drawing) => Drawing, gesture?: Gesture): void {
  const { drawing } = getDraw();
  const next = edit(drawing);
  if (next !== drawing) change(settled(next), gesture);
}

/** Moves through the history: −1 is undo, 1 is redo. */
export function travel(direction: -1 | 1): void {
  const { drawing, history } = getDraw();
  const to = travelled(history, drawing, direction);
  if (!to) return;
  setDraw({ history: to.history, playing: false });
  amend(to.step);
}

/** Takes back a gesture that turned out to be something else, such as the first finger of a pinch. */
export function retract(gesture: Gesture): void {
  if (gesture !== getDraw().history.gesture) return;
  travel(-1);
  setDraw(({ history }) => ({ history: { ...history, future: [] } }));
}

/** The picks are rows of the picture. */
export function select(selection: Selection | null, gesture?: Gesture): void {
  const { drawing, picture } = getDraw();
  change({ ...drawing, provisional: false, selection: selectionByKeys(selection, picture!.drawing.keys) }, gesture);
}

export const drawSteering = steeringOf(() => getDraw().picture!.result, select);
