/** One open table and everything slow that the app does with it. It runs in a worker of its own. */
import type { Peaks, Stage } from '../../analysis/compute-tree';
import { alreadyFound, findPeaks, type Found } from '../../analysis/find-peaks';
import { keyOf } from '../../analysis/settings/keys';
import type { TreeSettings } from '../../analysis/settings/schema';
import { backgroundIn, reasonFor, type Suggestion } from '../../analysis/suggestion';
import type { Background } from '../../engine/peaks/background';
import { copyOf } from '../../engine/peaks/dependent-tree';
import { arrange, type Arranged } from '../../figures/arrange';
import { type Coordinates, coordinatesOf } from '../../figures/axis';
import { checkLimit } from '../../table/limits';
import { fingerprintOf } from '../../project/fingerprint';
import type { Fingerprint } from '../../project/fingerprint-schema';
import type { StoredLayout } from '../../project/layout';
import { hasSettings, openFile, openWith, pointsOf, savedPeaks } from '../../project/open';
import { placeColumns } from '../../table/places';
import { codeColumns } from '../../table/points/codes';
import { defaultPoints } from '../../table/points/defaults';
import { describeGaps } from '../../table/points/left-out';
import { describeWeightless } from '../../table/points/row-weights';
import type { Remark } from '../../table/points/remarks';
import { type PlaneColumn, planeColumns } from '../../table/plane';
import type { Stored, Work } from '../../project/work';
import type { ReadOptions } from '../../table/read-options';
import type { SampleId } from '../samples/catalogue';
import { loadSample } from '../samples/load';
import type { Role, Table } from '../../table/table';
import { type PointSettings, type ResolvedPointSettings, withPointDefaults } from '../../table/points/settings';
import type { TablePoints } from '../../table/to-points';
import { Engine } from '../../workers/engine';
import { LatestJob } from '../../workers/latest-job';
import type { ExportRequest, Held, Shown } from './export';
import { amongRows } from './among-rows';
import type { ScopedPointSettings, Workspace } from './workspace';

export type DataSource = { sample: SampleId } | { file: File; metadata?: File; options?: ReadOptions };

export interface TableInfo extends Pick<Table, 'rowCount' | 'notes' | 'reading'> {
  columns: { name: string; role: Role; numeric: boolean; partOf?: string; coded?: boolean }[];
  /** The first rows, for a preview. */
  head: string[][];
  /** Whether the file gives distances instead of coordinates. */
  distances: boolean;
  /** What is clustered unless the user chooses. */
  defaults: PointSettings;
  /** The columns that look like latitude and longitude. */
  places?: number[];
  /** The titles of what can be drawn on an axis, undefined for a column that cannot. */
  planeTitles: (string | undefined)[];
  fingerprint: Fingerprint;
  isProject: boolean;
  /** The work that was stored for the table, as far as it holds. */
  work?: Work;
  /** Says how that differs from what was stored, if it does. */
  correction?: string;
  /** The layout that was stored, and the settings of the points that it places. */
  layout?: StoredLayout & { points: ResolvedPointSettings };
}

export interface Analysis
  extends
    Omit<Peaks, 'tree' | 'cut'>,
    Partial<Pick<Found, 'timings' | 'workers'>>,
    Arranged,
    Pick<TablePoints, 'rows' | 'filled'> {
  points: ResolvedPointSettings;
  /** By point, if the points have any. */
  weights?: Float64Array;
  /** How many rows are not points, and the lines of the first few, and a sentence on the columns with gaps. */
  leftOut: { count: number; lines: number[]; causes?: string };
  /** The centers of the peaks that stand out, and why. A tree that was read from a project has none. */
  suggestion?: Suggestion & { reason: string };
  background?: Background;
  /** On the columns: what was done unasked, and what is suggested. */
  remarks?: Remark[];
}

export interface Activity {
  stage: 'read' | Stage | 'arrange' | 'write';
  fraction: number;
}

const HEAD_ROWS = 10;

async function bytesOf(file: File): Promise<{ name: string; bytes: Uint8Array }> {
  checkLimit('appBytes', file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export class Session implements Workspace {
  readonly engine = new Engine();
  private held!: Held;
  private plane: (PlaneColumn | undefined)[] = [];
  private cached?: { keys: string[]; made: TablePoints };
  private readonly job = new LatestJob();

  constructor(private readonly report: (activity: Activity) => void) {}

  async open(source: DataSource, stored?: Stored): Promise<TableInfo> {
    if ('sample' in source) {
      const table = await loadSample(source.sample);
      this.held = stored ? await (await import('../../project/reopen')).reopen(stored, async () => table) : { table };
    } else {
      const { file, metadata, options } = source;
      this.engine.expectFile(file.size);
      const given = { ...(await bytesOf(file)), metadata: metadata && (await bytesOf(metadata)) };
      const onProgress = (fraction: number): void => this.report({ stage: 'read', fraction });
      this.held = await (stored
        ? openWith(stored, given, onProgress, this.engine)
        : openFile(given, options, onProgress, this.engine));
    }
    const { table, isProject = false, work, correction, project } = this.held;
    const laidOut = stored?.layout && !correction ? stored : project;
    const { rowCount, notes, reading } = table;
    checkLimit('appRows', rowCount);
    this.plane = await planeColumns(table);
    return {
      rowCount,
      notes,
      reading,
      columns: table.columns.map(({ name, role, values, partOf }, c) => ({
        name,
        role,
        numeric: !!values,
        partOf,
        coded: codeColumns(table).has(c),
      })),
      head: Array.from({ length: Math.min(HEAD_ROWS, rowCount) }, (_, row) => table.cells(row)),
      distances: !!table.distances,
      defaults: defaultPoints(table),
      places: placeColumns(table.columns),
      planeTitles: this.plane.map((column) => column?.title),
      fingerprint: fingerprintOf(table),
      isProject,
      work,
      correction,
      layout: laidOut?.layout && { ...laidOut.layout, points: laidOut.work.points },
    };
  }

  /** The arrays of the result are the caller's to keep, except `rows` and `weights`. */
  async analyse(settings: TreeSettings): Promise<Analysis> {
    const signal = this.job.start();
    const { table, project } = this.held;
    const made = this.pointsFor(settings.points);
    const { points: space, settings: points, leftOut, rows, filled, gaps } = made;
    const saved = project && hasSettings(project.work, settings);
    const found = saved
      ? alreadyFound({ ...savedPeaks(project, rows), tree: copyOf(project.tree) }, space)
      : await findPeaks(this.engine, space, settings.peaks, { suggest: true, signal, onProgress: this.report });

    this.report({ stage: 'arrange', fraction: 0 });
    const suggestion = saved ? undefined : found.suggestion();
    const scaled = settings.points.scale === 'auto' && points.scale !== 'none';
    return {
      ...arrange(found.ranked(), space),
      settings: found.settings,
      neighbours: found.neighbours,
      width: found.width,
      recall: found.recall,
      ...(!saved && { timings: found.timings, workers: found.workers }),
      points,
      rows,
      weights: space.weights,
      filled,
      remarks: await this.remarksOn(made),
      suggestion: suggestion && { ...suggestion, reason: reasonFor(suggestion, found.settings.delta, scaled) },
      background: suggestion && backgroundIn(found.ranked(), found.settings, suggestion.selection),
      leftOut: {
        count: leftOut.length,
        lines: leftOut.slice(0, 100).map((row) => table.lineOf(row)),
        causes: `${describeGaps(table, points.columns, gaps)} ${describeWeightless(table, points.weights)}`.trim(),
      },
    };
  }

  /** A sample needs none until its columns are changed, which keeps their code off the first screen. */
  private async remarksOn(made: TablePoints): Promise<Remark[]> {
    const { table, source } = this.held;
    if (!source && !made.settings.transform && made.fits.every((fit) => Object.keys(fit).length === 1)) return [];
    return (await import('./remarks')).remarksOn(table, made);
  }

  get table(): Table {
    return this.held.table;
  }

  /** Gives the same object for the same options as the last time, so that the engine keeps its index. */
  pointsFor(settings: ScopedPointSettings): TablePoints {
    checkLimit('appValues', this.table.rowCount * settings.columns.length);
    const key = keyOf(withPointDefaults(settings));
    if (!this.cached?.keys.includes(key)) {
      const { only, ...ofAll } = settings;
      const all = pointsOf(this.held, ofAll);
      const made = only === undefined ? all : amongRows(all, only);
      this.cached = { keys: [key, keyOf(made.settings)], made };
    }
    return this.cached.made;
  }

  coordinates(column: number, rows: Int32Array | null): Coordinates {
    const coordinates = coordinatesOf(this.plane[column]!, rows);
    // Wild cells would flatten the plot as they would the column, so it opens on the others.
    const { settings, fits } = this.cached?.made ?? {};
    const tame = settings?.transform?.[column] ? undefined : fits?.[settings!.columns.indexOf(column)]?.tame;
    return { ...coordinates, extent: { ...coordinates.extent, ...tame } };
  }

  /** The rows of another file with the clusters on the screen, as CSV, and a sentence on how that went. */
  async labelNewRows(shown: Shown, file: File): Promise<{ blob: Blob; summary: string }> {
    const signal = this.job.start();
    const { table } = await openFile(await bytesOf(file));
    const { exportNewRows } = await import('./export');
    return exportNewRows(this, shown, table, signal, (fraction) => this.report({ stage: 'write', fraction }));
  }

  cells(row: number): string[] {
    return this.held.table.cells(row);
  }

  async export(shown: Shown, request: ExportRequest): Promise<Blob> {
    const signal = this.job.start();
    const { exportFile } = await import('./export');
    return exportFile(this, this.held, shown, request, signal, (fraction) => this.report({ stage: 'write', fraction }));
  }

  cancel(): void {
    this.job.cancel();
  }
}
