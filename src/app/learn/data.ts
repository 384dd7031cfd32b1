/** The points that lessons run on: their own sets, the app's samples, and drawings from links. */
import { sampleOf } from '../../engine/even-sample';
import { pointCount, type Points, subsetOf } from '../../engine/points';
import { seededRandom } from '../../engine/random';
import { tableFromColumns } from '../../table/from-columns';
import { principalColumns } from '../../table/plane';
import type { Table } from '../../table/table';
import { type SampleId, SAMPLES } from '../samples/catalogue';
import { loadSample } from '../samples/load';

/** What a teacher puts in the place of the lessons' own data. */
export type Swap = { sample: SampleId } | { points: Points };

export interface Data {
  title: string;
  /** Few enough to be drawn one by one. */
  points: Points;
  /** All that there are, for the race. */
  all: Points;
  /** A d_cut and a number of clusters that suit the points, if they are known. */
  cutoff?: number;
  clusters?: number;
  /** If `points` are only the first two principal components: all the columns. */
  space?: Points;
  /** The group that each point comes from, if that is known. */
  classes?: Int32Array;
}

const SAMPLE_POINTS = 900;

const HILLS = [
  { count: 50, x: 30, y: 52, spread: 8.5 },
  { count: 24, x: 76, y: 62, spread: 6.5 },
  { count: 14, x: 64, y: 22, spread: 5.5 },
];
const STRAYS = [
  [8, 18],
  [94, 84],
  [52, 88],
  [94, 12],
  [8, 86],
];
/** No dot hides another. */
const ELBOW_ROOM = 2.3;

/** Three hills of unequal height, and a few strays: few enough points to count by eye. */
function threeHills(): Data {
  const { normal } = seededRandom(60);
  const rows = [...STRAYS];
  for (const { count, x, y, spread } of HILLS) {
    for (const end = rows.length + count; rows.length < end;) {
      const row = [x + normal() * spread, y + normal() * spread];
      if (rows.every(([a, b]) => Math.hypot(a - row[0], b - row[1]) > ELBOW_ROOM)) rows.push(row);
    }
  }
  const points = { data: Float64Array.from(rows.flat(), (x) => Math.round(10 * x) / 10), dims: 2 };
  return { title: titleOf('hills'), points, all: points, cutoff: 9, clusters: 3 };
}

const UNEQUAL_HILLS = [
  { count: 300, x: 36, spread: 14 },
  { count: 80, x: 80, spread: 1.6 },
  { count: 60, x: 87, spread: 1.6 },
];

/** A wide hill and two narrow ones that touch. They lie in a row, so that a view from the side shows all three. */
function unequalHills(): Data {
  const { normal } = seededRandom(2);
  const rows = UNEQUAL_HILLS.flatMap(({ count, x, spread }) =>
    Array.from({ length: count }, () => [x + normal() * spread, 50 + normal() * spread]),
  );
  const points = { data: Float64Array.from(rows.flat(), (x) => Math.round(100 * x) / 100), dims: 2 };
  const classes = Int32Array.from(UNEQUAL_HILLS.flatMap(({ count }, hill) => Array<number>(count).fill(hill)));
  return { title: titleOf('unequalHills'), points, all: points, cutoff: 3, clusters: 3, classes };
}

/** A table of passages: their language, and then the shares of the letters. */
async function languages(title: string, table: Table): Promise<Data> {
  const ofRows = Array.from({ length: table.rowCount }, (_, row) => table.cells(row)[0]);
  const names = [...new Set(ofRows)];
  const shares = table.columns.flatMap(({ values }) => (values ? [values] : []));
  const space = {
    data: Float64Array.from(ofRows.flatMap((_, row) => shares.map((values) => values[row]))),
    dims: shares.length,
  };
  const [across, up] = await principalColumns(space);
  const points = pointsOf(across.values, up.values);
  const classes = Int32Array.from(ofRows, (name) => names.indexOf(name));
  return { title, points, all: points, clusters: names.length, space, classes };
}

async function fourLanguages(): Promise<Data> {
  const { passages } = await import('../samples/passages.generated');
  return languages(titleOf('fourLanguages'), tableFromColumns(passages));
}

const MADE = {
  hills: { title: 'Three hills', make: threeHills },
  unequalHills: { title: 'Unequal hills', make: unequalHills },
  fourLanguages: { title: 'Four languages', make: fourLanguages },
};

const isMade = (name: string): name is keyof typeof MADE => name in MADE;

const OWN = {
  blobs: { size: 600, cutoff: 5, clusters: 6 },
  unequal: { size: 500, cutoff: 4, clusters: 4 },
  spirals: { size: 2000, cutoff: 4, clusters: 3 },
  noise: { size: 900, cutoff: 5, clusters: 4 },
  touching: { size: 1200, cutoff: 6, clusters: 7 },
  rings: { size: 750, cutoff: 5, clusters: 3 },
  hundred: { size: 2000, cutoff: 2, clusters: 100 },
  penguins: { size: SAMPLE_POINTS, cutoff: SAMPLES.penguins.flat!.cutoff, clusters: 3 },
  earthquakes: { size: SAMPLE_POINTS, cutoff: SAMPLES.earthquakes.flat!.cutoff, clusters: 4 },
} satisfies Partial<Record<SampleId, unknown>>;

export type OwnData = keyof typeof MADE | keyof typeof OWN | 'languages';

export const titleOf = (name: OwnData | SampleId): string => (isMade(name) ? MADE[name] : SAMPLES[name]).title;

/** Two columns as points, without the rows that lack either. */
export function pointsOf(xs: Float64Array, ys: Float64Array): Points {
  const data = new Float64Array(2 * xs.length);
  let length = 0;
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row] + ys[row])) continue;
    data[length++] = xs[row];
    data[length++] = ys[row];
  }
  return { data: data.subarray(0, length), dims: 2 };
}

export const thinned = (points: Points, most: number): Points =>
  pointCount(points) <= most ? points : subsetOf(points, sampleOf(pointCount(points), most));

async function fromSample(sample: SampleId): Promise<Data> {
  if (sample === 'languages') return languages(titleOf(sample), await loadSample(sample));
  const { columns } = await loadSample(sample);
  const [xs, ys] = columns.flatMap(({ values }) => (values ? [new Float64Array(values)] : []));
  const all = pointsOf(xs, ys);
  const { size = SAMPLE_POINTS, ...known } = sample in OWN ? OWN[sample as keyof typeof OWN] : {};
  return { title: titleOf(sample), points: thinned(all, size), all, ...known };
}

const loaded = new Map<string, Promise<Data>>();

/** Gives the same points object for the same source, so that the engine keeps its index. */
export async function loadData(source: Swap | OwnData): Promise<Data> {
  if (typeof source !== 'string' && 'points' in source) {
    return { title: 'Linked drawing', points: source.points, all: source.points };
  }
  const name = typeof source === 'string' ? source : source.sample;
  if (!loaded.has(name)) {
    const loading = isMade(name) ? Promise.resolve(MADE[name].make()) : fromSample(name);
    loaded.set(name, loading);
    loading.catch(() => loaded.delete(name));
  }
  return loaded.get(name)!;
}
