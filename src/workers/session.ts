/** One open table and everything slow that the app does with it. It runs in a worker of its own. */
import { type Preorder, toPreorder } from '../engine/peaks/preorder';
import type { DependentTree } from '../engine/peaks/dependent-tree';
import { candidatesOf, rankByGamma, type RankedTree } from '../engine/peaks/ranking';
import type { DensitySettings } from '../engine/peaks/settings';
import { distanceIn } from '../engine/points';
import { type Coordinates, coordinatesOf, type Extent, extentOf } from '../figures/axis';
import { chooseColours } from '../figures/colours';
import { checkLimit } from '../table/limits';
import { checkRows, hasTreeFor, openFile } from '../table/open';
import { type PlaneColumn, planeColumns } from '../table/plane';
import type { Work } from '../table/project/work';
import type { ReadOptions } from '../table/read';
import type { SampleId } from '../table/samples/catalogue';
import { loadSample } from '../table/samples/load';
import type { Role, Table } from '../table/table';
import { type PointOptions, type TablePoints, toPoints } from '../table/to-points';
import { Engine, type Peaks, savedPeaks, type Stage } from './engine';
import { type ExportRequest, exportFile, type Held, type Shown } from './session-export';

export type Source = { sample: SampleId } | { file: File; metadata?: File; options?: ReadOptions };

/** Everything that decides the dependent tree of a table. */
export type Settings = PointOptions & DensitySettings;

export interface TableInfo extends Pick<Table, 'rowCount' | 'notes' | 'reading'> {
  columns: { name: string; role: Role; numeric: boolean }[];
  /** The first rows, for a preview. */
  head: string[][];
  /** Whether the file gives distances instead of coordinates. */
  distances: boolean;
  /** The titles of what can be drawn on an axis, undefined for a column that cannot. */
  planeTitles: (string | undefined)[];
  /** Present if the file is a project. */
  work?: Work;
}

export interface Analysis extends Omit<Peaks, 'tree'>, Pick<TablePoints, 'scale' | 'rows' | 'filled'> {
  tree: RankedTree;
  preorder: Preorder;
  colourOf: Uint8Array;
  /** Points that the decision graph draws large, so that they stay visible and clickable among millions. */
  candidates: Int32Array;
  extents: { rho: Extent; delta: Extent };
  /** How many rows are not points, and the lines of the first few. */
  leftOut: { count: number; lines: number[] };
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

const copyOf = ({ rho, delta, parent }: DependentTree): DependentTree => ({
  rho: rho.slice(),
  delta: delta.slice(),
  parent: parent.slice(),
});

export class Session {
  private readonly engine = new Engine();
  private held!: Held;
  private plane: (PlaneColumn | undefined)[] = [];
  private cached?: { key: string; made: TablePoints };
  private job = new AbortController();

  constructor(private readonly report: (activity: Activity) => void) {}

  async open(source: Source): Promise<TableInfo> {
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
      planeTitles: this.plane.map((column) => column?.title),
      work: project?.work,
    };
  }

  /** The arrays of the result are the caller's to keep, except `rows`. */
  async analyse(settings: Settings): Promise<Analysis> {
    const { signal } = this.beginJob();
    const { table, project } = this.held;
    const { columns, scale, missing, ...density } = settings;
    checkLimit('appValues', table.rowCount * columns.length);
    const key = JSON.stringify([columns, scale, missing]);
    if (this.cached?.key !== key) this.cached = { key, made: toPoints(table, { columns, scale, missing }) };
    const { points, leftOut, ...made } = this.cached.made;
    const saved = project && hasTreeFor(project, settings);
    if (saved) checkRows(project, made.rows);
    const peaks = saved
      ? { ...savedPeaks(project), tree: copyOf(project.tree) }
      : await this.engine.compute(points, density, { signal, onProgress: this.report });

    this.report({ stage: 'arrange', fraction: 0 });
    const tree = rankByGamma(peaks.tree);
    this.report({ stage: 'arrange', fraction: 0.5 });
    return {
      ...peaks,
      ...made,
      tree,
      preorder: toPreorder(tree),
      colourOf: chooseColours(tree, distanceIn(points)),
      candidates: candidatesOf(tree, Math.min(150, Math.ceil(Math.sqrt(tree.rho.length) / 2))),
      extents: { rho: extentOf(tree.rho), delta: extentOf(tree.delta) },
      leftOut: { count: leftOut.length, lines: leftOut.slice(0, 100).map((row) => table.lineOf(row)) },
    };
  }

  coordinates(column: number, rows: Int32Array | null): Coordinates {
    return coordinatesOf(this.plane[column]!, rows);
  }

  cells(row: number): string[] {
    return this.held.table.cells(row);
  }

  export(shown: Shown, request: ExportRequest): Promise<Blob> {
    const { signal } = this.beginJob();
    return exportFile(this.held, shown, request, signal, (fraction) => this.report({ stage: 'write', fraction }));
  }

  cancel(): void {
    this.job.abort();
  }

  private beginJob(): AbortController {
    this.cancel();
    return (this.job = new AbortController());
  }
}
