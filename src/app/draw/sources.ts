/** The ways in which rows come into a drawing: to start from, to append, or to play. Each can be undone. */
import { seededRandom } from '../../engine/random';
import { formatNumber } from '../../figures/axis';
import { differWidely } from '../../table/points/scaling';
import { counted } from '../../table/wording';
import type { DataSource } from '../session/session';
import { pickFile } from '../controls/pick-file';
import { isBadInput, reportError, runJob } from '../state/jobs';
import { dismissNotice, getState, inform, setState } from '../state/store';
import { blankDrawing, boundsOf, boxAround, type Column, type Drawing, MAX_POINTS, withAdded } from './drawing';
import { readRows, type Rows, rowsOfTable } from './rows';
import { change, editPoints, getDraw, setDraw } from './store';
import { atPosition, pause } from './stream';

const SAMPLE_SIZE = 20_000;
const LARGEST_FIRST_WINDOW = 5000;
/** How long a stream takes at its first speed, unless it is very long. */
const PLAY_SECONDS = 20;

function inUnits(data: Float64Array, columns: Column[]): Float64Array {
  if (columns.every(({ origin, unit }) => origin === 0 && unit === 1)) return data;
  return data.map((value, i) => Number(((value - columns[i % 2].origin) / columns[i % 2].unit).toFixed(6)));
}

/** An empty drawing with room for the rows, and the rows in its units. Columns of different units each span 0 to 100. */
function frameFor({ name, titles, data, sameUnits, cutoff, delta, selection = null }: Rows): [Drawing, Float64Array] {
  const bounds = boundsOf(data);
  const spans = bounds.map(([low, high]) => high - low);
  const scaled = !sameUnits && differWidely(spans);
  const column = (k: number): Column =>
    scaled
      ? { title: titles[k], origin: bounds[k][0], unit: spans[k] / 100 }
      : { title: titles[k], origin: 0, unit: 1 };
  const columns: Drawing['columns'] = [column(0), column(1)];
  const drawn = inUnits(data, columns);
  const { density } = getDraw().drawing;
  const box = boxAround(boundsOf(drawn));
  return [{ ...blankDrawing(), name, columns, box, density, cutoff, delta, selection, provisional: true }, drawn];
}

/** Some of the rows, each as likely as any other, in their order. */
function sampled(rows: Rows, size: number): Rows {
  const { uniform } = seededRandom(1);
  const count = rows.data.length / 2;
  const data = new Float64Array(2 * size);
  for (let row = 0, taken = 0; taken < size; row++) {
    if (uniform() * (count - row) < size - taken) data.set(rows.data.subarray(2 * row, 2 * row + 2), 2 * taken++);
  }
  return { ...rows, data };
}

/** It takes the place of what was said about earlier rows. */
function tell(...sentences: string[]): void {
  if (sentences.length > 0) inform(sentences.join(' '));
  else if (getState().notice?.kind !== 'warning') dismissNotice();
}

/** Whether the rows fit. If not, it offers to `take` a sample of them. */
function fits(rows: Rows, room: number, take: (rows: Rows) => void): boolean {
  const count = rows.data.length / 2;
  if (count <= room) return true;
  const size = Math.min(SAMPLE_SIZE, room);
  const message = `${rows.name} has ${counted(count, 'row')}, and a drawing holds at most ${counted(MAX_POINTS, 'point')}.`;
  const action = { label: `Take ${formatNumber(size)} at random`, run: () => take(sampled(rows, size)) };
  setState({ notice: { kind: 'info', message, action: size > 0 ? action : undefined } });
  return false;
}

export function startBlank(): void {
  pause();
  change({ ...blankDrawing(), density: getDraw().drawing.density });
  tell();
}

export function startFrom(rows: Rows): void {
  if (!fits(rows, MAX_POINTS, startFrom)) return;
  pause();
  change(withAdded(...frameFor(rows)));
  tell(...rows.notes);
}

export function append(rows: Rows): void {
  const { keys, columns } = getDraw().drawing;
  if (keys.length === 0) return startFrom(rows);
  if (!fits(rows, MAX_POINTS - keys.length, append)) return;
  editPoints((drawing) => withAdded(drawing, inUnits(rows.data, columns)));
  tell(`Appended ${counted(rows.data.length / 2, 'row')} of ${rows.name}.`, ...rows.notes);
}

/** It waits with its first window full, which is what the default d_cut is taken from. */
export function startStream(rows: Rows): void {
  // Distances hold in a window too, but ρmin and a number of clusters were chosen for all the rows.
  const rule = rows.selection?.rule;
  const [drawing, data] = frameFor({ ...rows, selection: rule && 'deltaMin' in rule ? { rhoMin: 0, rule } : null });
  const count = data.length / 2;
  const round = (value: number): number => Math.max(1, Number(value.toPrecision(1)));
  const window = round(Math.min(LARGEST_FIRST_WINDOW, count / 3));
  setDraw({ playing: false, speed: round(Math.min(window, count / PLAY_SECONDS)) });
  change(atPosition(drawing, { rows: data, window, position: window }));
  tell(...rows.notes);
}

export type Take = (rows: Rows) => void;

export function fromSource(source: DataSource, take: Take): void {
  const { columns, keys } = getDraw().drawing;
  const wanted = take === append && keys.length > 0 ? columns.map(({ title }) => title) : [];
  void runJob('read', async (signal) => {
    try {
      take(await readRows(source, wanted, take === startFrom, signal));
    } catch (error) {
      if (!isBadInput(error) || !('file' in source)) throw error;
      reportError(`${source.file.name} was not used. ${error.message}`);
    }
  });
}

export const fromFile = (take: Take): void => pickFile((file) => fromSource({ file }, take));

export function fromTable(take: Take): void {
  const { dataset, result } = getState();
  try {
    if (dataset && result) take(rowsOfTable(dataset, result));
  } catch (error) {
    reportError(error);
  }
}
