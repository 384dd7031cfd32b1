/** One open table and everything slow that the app does with it. It runs in a worker of its own. */
import type { Kind } from '../../engine/choice/choose';
import { distanceIn } from '../../engine/metric';
import { copyOf } from '../../engine/peaks/dependent-tree';
import { chooseCenters, type Selection } from '../../engine/peaks/selection';
import type { PeakSettings } from '../../engine/peaks/settings';
import type { Space } from '../../engine/points';
import { arrange, type Arranged } from '../../figures/arrange';
import { type Coordinates, coordinatesOf } from '../../figures/axis';
import { chooseColours } from '../../figures/colours';
import { checkLimit } from '../../table/limits';
import { checkRows, hasTreeFor, openFile } from '../../project/open';
import { placeColumns } from '../../table/places';
import { type PlaneColumn, planeColumns } from '../../table/plane';
import type { Work } from '../../project/work';
import type { ReadOptions } from '../../table/read-options';
import type { SampleId } from '../../table/samples/catalogue';
import { loadSample } from '../../table/samples/load';
import type { Role, Table } from '../../table/table';
import { type PointOptions, type TablePoints, toPoints } from '../../table/to-points';
import { Chooser, explainChoice } from '../../analysis/choice';
import { Engine, type Peaks, savedPeaks, type Stage } from '../../workers/engine';
import { LatestJob } from '../../workers/latest-job';
import type { ExportRequest, Held, Shown } from './export';
import type { Workspace } from './workspace';

export type DataSource = { sample: SampleId } | { file: File; metadata?: File; options?: ReadOptions };

/** Everything that decides the dependent tree of a table. */
export type Settings = PointOptions & PeakSettings;

export interface TableInfo extends Pick<Table, 'rowCount' | 'notes' | 'reading'> {
  columns: { name: string; role: Role; numeric: boolean }[];
  /** The first rows, for a preview. */
  head: string[][];
  /** Whether the file gives distances instead of coordinates. */
  distances: boolean;
  /** The columns that look like latitude and longitude. */
  places?: number[];
  /** The titles of what can be drawn on an axis, undefined for a column that cannot. */
  planeTitles: (string | undefined)[];
  /** Present if the file is a project. */
  work?: Work;
}

export interface Analysis extends Omit<Peaks, 'tree'>, Arranged, Pick<TablePoints, 'scale' | 'rows' | 'filled'> {
  /** How many rows are not points, and the lines of the first few. */
  leftOut: { count: number; lines: number[] };
  /** The centers of the peaks that stand out, and why. A tree that was read from a project has none. */
  suggestion?: { selection: Selection; reason: string };
}

export interface Suggestion extends Kind {
  clusters: number;
  labels: Int32Array;
  /** Each cluster's place in the palette. */
  colours: Int32Array;
}

export interface Activity {
  stage: 'read' | 'choose' | Stage | 'arrange' | 'write';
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
  private chooser?: Chooser;
  private readonly job = new LatestJob();

  constructor(private readonly report: (activity: Activity) => void) {}

  async open(source: DataSource): Promise<TableInfo> {
    if ('sample' in source) {
      this.held = { table: await loadSample(source.sample) };
    } else {
      const { file, metadata, options } = source;
      this.engine.expectFile(file.size);
      const given = { ...(await bytesOf(file)), metadata: metadata && (await bytesOf(metadata)) };
      this.held = await openFile(given, options, (fraction) => this.report({ stage: 'read', fraction }));
    }
    const { table, project } = this.held;
    const { rowCount, notes, reading } = table;
    checkLimit('appRows', rowCount);
    this.plane = await planeColumns(table);
    return {
      rowCount,
      notes,
      reading,
      columns: table.columns.map(({ name, role, values }) => ({ name, role, numeric: !!values })),
      head: Array.from({ length: Math.min(HEAD_ROWS, rowCount) }, (_, row) => table.cells(row)),
      distances: !!table.distances,
      places: placeColumns(table.columns),
      planeTitles: this.plane.map((column) => column?.title),
      work: project?.work,
    };
  }

  /** The arrays of the result are the caller's to keep, except `rows`. */
  async analyse(settings: Settings): Promise<Analysis> {
    const signal = this.job.start();
    const { table, project } = this.held;
    const { points, leftOut, scale, rows, filled } = this.pointsFor(settings);
    const saved = project && hasTreeFor(project, settings);
    if (saved) checkRows(project, rows);
    else this.report({ stage: 'choose', fraction: 0 });
    const chooser = this.chooserFor(points);
    const suggest = saved ? undefined : await chooser.suggester(signal);
    const peaks = saved
      ? { ...savedPeaks(project), tree: copyOf(project.tree) }
      : await this.engine.compute(points, await chooser.settle(settings, signal), { signal, onProgress: this.report });

    this.report({ stage: 'arrange', fraction: 0 });
    const arranged = arrange(peaks.tree, points);
    const selection = suggest?.(arranged.tree);
    return {
      ...peaks,
      ...arranged,
      scale,
      rows,
      filled,
      suggestion: selection && {
        selection,
        reason: explainChoice(chooseCenters(arranged.tree, selection).length, settings, scale, peaks.settings),
      },
      leftOut: { count: leftOut.length, lines: leftOut.slice(0, 100).map((row) => table.lineOf(row)) },
    };
  }

  /** The automatic choice and its runners-up, as they come out on a sample of the points. */
  async suggestions(pointOptions: PointOptions): Promise<{ sample: Int32Array; options: Suggestion[] }> {
    const signal = this.job.start();
    const chooser = this.chooserFor(this.pointsFor(pointOptions).points);
    const options = (await chooser.options(signal)).map(({ tree, centers, ...option }) => {
      const colourOf = chooseColours(tree, distanceIn(chooser.sampled));
      return { ...option, clusters: centers.length, colours: centers.map((center) => colourOf[center]) };
    });
    return { sample: chooser.sample, options };
  }

  get table(): Table {
    return this.held.table;
  }

  /** Gives the same object for the same options as the last time, so that the engine keeps its index. */
  pointsFor({ columns, scale, missing = 'skip', metric = 'euclidean' }: PointOptions): TablePoints {
    checkLimit('appValues', this.table.rowCount * columns.length);
    const options = { columns, scale, missing, metric };
    const keyOf = (scale: string): string => JSON.stringify({ ...options, scale });
    if (!this.cached?.keys.includes(keyOf(scale))) {
      const made = toPoints(this.table, options);
      this.cached = { keys: [keyOf(scale), keyOf(made.scale)], made };
    }
    return this.cached.made;
  }

  coordinates(column: number, rows: Int32Array | null): Coordinates {
    return coordinatesOf(this.plane[column]!, rows);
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

  private chooserFor(points: Space): Chooser {
    return this.chooser?.space === points ? this.chooser : (this.chooser = new Chooser(this.engine, points));
  }
}
