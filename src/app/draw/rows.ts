/** Two columns of a file, a sample or the open table, on their way into a drawing. */
import { isHierarchical } from '../../engine/deltas/registry';
import { InputError } from '../../engine/input-error';
import { LARGEST_DISTANCE, SMALLEST_DISTANCE } from '../../engine/points';
import type { Coordinates } from '../../figures/axis';
import { type Sample, SAMPLES } from '../samples/catalogue';
import { counted, quoted } from '../../table/wording';
import type { Analysis, DataSource, TableInfo } from '../session/session';
import { SessionClient } from '../session/client';
import { type Clusters, clustersOf } from '../state/clusters';
import { reportActivity } from '../state/jobs';
import { featuresOf } from '../state/open';
import { hasSameUnits } from '../state/plane';
import type { Dataset, Result } from '../state/store';
import { type Drawing, MAX_POINTS } from './drawing';

type Choices = Partial<Pick<Drawing, 'cutoff' | 'delta' | 'selection'>>;

export interface Rows extends Choices {
  name: string;
  titles: string[];
  /** x and y, row after row. There is at least one row. */
  data: Float64Array;
  /** Whether the columns are known to share a unit. */
  sameUnits?: boolean;
  /** What the user should be told. */
  notes: string[];
}

function pairUp(name: string, [xs, ys]: Coordinates[], notes: string[] = []): Rows {
  const data = new Float64Array(2 * xs.values.length);
  const usable = (value: number): boolean => Math.abs(value) <= LARGEST_DISTANCE / 100;
  let count = 0;
  xs.values.forEach((x, row) => {
    if (!usable(x) || !usable(ys.values[row])) return;
    data[2 * count] = x;
    data[2 * count++ + 1] = ys.values[row];
  });
  if (count === 0) throw new InputError(`No row has numbers in both ${quoted(xs.title)} and ${quoted(ys.title)}.`);
  const skipped = xs.values.length - count;
  if (skipped > 0) notes.push(`Left out: ${counted(skipped, 'row')} with a missing or unusable value.`);
  return { name, titles: [xs.title, ys.title], data: data.slice(0, 2 * count), notes };
}

/** The columns with the wanted titles if there are both, else the first two that would be clustered, longitude across. */
function chooseColumns(info: TableInfo, wanted: string[], notes: string[]): number[] {
  const named = wanted.map((title) => info.planeTitles.indexOf(title));
  if (named.length === 2 && !named.includes(-1)) return named;
  const numeric = info.planeTitles.flatMap((title, c) => (title ? [c] : []));
  const features = info.work?.points.columns ?? featuresOf(info);
  const columns = (features.length >= 2 ? features : numeric).slice(0, 2);
  if (columns.length < 2) throw new InputError(`A drawing takes 2 columns of numbers, and it has ${columns.length}.`);
  if (String(columns) === String(info.places)) columns.reverse();
  const [x, y] = columns.map((c) => quoted(info.planeTitles[c]!));
  if (numeric.length > 2) notes.push(`Its columns ${x} and ${y} were taken.`);
  return columns;
}

/** δ along the data is computed anew for each frame, so with more points it is left for the user to ask for. */
const MOST_ALONG_PATHS = 10_000;

/** With this many clusters, the default disc of up to 2% of the points spans several, and counts most between them. */
const MANY_CLUSTERS = 25;

function choicesOf({ settings, points, tree }: Analysis, { centers }: Clusters): Choices {
  const selection = { rhoMin: 0, rule: { clusters: Math.max(1, centers.length) } };
  const delta = settings.delta === 'path' && tree.rho.length <= MOST_ALONG_PATHS ? 'path' : undefined;
  if (points.scale !== 'none' || isHierarchical(settings.delta)) return { selection, delta };
  const own = 'cutoff' in settings ? settings.cutoff : undefined;
  if (delta || centers.length < MANY_CLUSTERS) return { selection, delta, cutoff: own };
  const spacing = Float64Array.from(centers, (center) => tree.delta[center]).sort()[centers.length >> 1];
  const cutoff = Math.min(own ?? Infinity, Number((spacing / 4).toPrecision(2)));
  return { selection, cutoff: Math.max(cutoff, SMALLEST_DISTANCE) };
}

/** A sample whose own settings do not hold in a plane. */
async function flatRows(session: SessionClient, info: TableInfo, { title, points, flat }: Sample): Promise<Rows> {
  const { projected, ...choices } = flat!;
  const columns = featuresOf(info);
  const notes = projected ? [`Its ${columns.length} columns are drawn by their first two principal components.`] : [];
  const pair = projected
    ? await session.call((api) => api.insight.principalPlane({ columns, scale: 'auto', ...points }))
    : await Promise.all(columns.slice(0, 2).map((c) => session.call((api) => api.coordinates(c, null))));
  return { ...pairUp(title, pair, notes), sameUnits: true, ...choices };
}

/** With `suggest`, rows that fit a drawing come with the d_cut, the δ and the number of clusters that the Cluster view would choose. */
export async function readRows(
  source: DataSource,
  wanted: string[],
  suggest: boolean,
  signal: AbortSignal,
): Promise<Rows> {
  const session = new SessionClient(source, reportActivity);
  signal.addEventListener('abort', () => session.close());
  try {
    const info = await session.info;
    const notes = info.reading?.doubts.map(({ message }) => message) ?? [];
    const sample = 'sample' in source ? SAMPLES[source.sample] : undefined;
    if (sample?.flat) {
      const rows = await flatRows(session, info, sample);
      signal.throwIfAborted();
      return rows;
    }
    const columns = chooseColumns(info, wanted, notes);
    const pair = await Promise.all(columns.map((c) => session.call((api) => api.coordinates(c, null))));
    signal.throwIfAborted();
    const rows = pairUp('file' in source ? source.file.name : sample!.title, pair, notes);
    const count = rows.data.length / 2;
    if (!suggest || info.distances || count < info.rowCount || count > MAX_POINTS) {
      return { ...rows, cutoff: sample?.peaks?.cutoff };
    }
    const analysis = await session.call((api) =>
      api.analyse({ points: { columns, scale: 'auto', ...sample?.points }, peaks: sample?.peaks ?? {} }),
    );
    signal.throwIfAborted();
    return { ...rows, ...choicesOf(analysis, clustersOf(analysis, null)) };
  } finally {
    session.close();
  }
}

/** What the table's data view shows, with its d_cut and number of clusters if those are the columns it is clustered on. */
export function rowsOfTable({ name }: Dataset, result: Result): Rows {
  const { plane, analysis, clusters } = result;
  if (plane.choices.includes('rho')) {
    throw new InputError('A drawing takes 2 columns. In the Cluster view, put a column on each axis of the data.');
  }
  const { columns, metric } = analysis.points;
  const sameUnits = hasSameUnits(result);
  const same = sameUnits && metric === 'euclidean' && String(columns.toSorted()) === String(plane.choices.toSorted());
  const rows = { ...pairUp(name, plane.coordinates), sameUnits };
  return same ? { ...rows, ...choicesOf(analysis, clusters) } : rows;
}
