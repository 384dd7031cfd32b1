/** One open table and everything slow that the app does with it. It runs in a worker of its own. */
import { toPreorder, type Preorder } from '../engine/peaks/preorder';
import { candidatesOf, rankByGamma, type RankedTree } from '../engine/peaks/ranking';
import { labelPoints } from '../engine/peaks/selection';
import type { DensitySettings } from '../engine/peaks/settings';
import { type Coordinates, type Extent, extentOf } from '../figures/axis';
import { chooseColours, euclidean } from '../figures/colours';
import { checkLimit } from '../table/limits';
import { type ReadOptions, readTable } from '../table/read';
import type { SampleId } from '../table/samples/catalogue';
import { loadSample } from '../table/samples/load';
import type { Role, Table } from '../table/table';
import { type PointOptions, type TablePoints, toPoints } from '../table/to-points';
import { type Clustering, writeLabelled, type WriteOptions } from '../table/write';
import { Engine, type Peaks, type Stage } from './engine';

export type Source = { sample: SampleId } | { file: File; metadata?: File; options?: ReadOptions };

/** Everything that decides the dependent tree of a table. */
export type Settings = PointOptions & DensitySettings;

export interface TableInfo extends Pick<Table, 'rowCount' | 'notes' | 'reading'> {
  columns: { name: string; role: Role; numeric: boolean }[];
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

/** A file this large will need the pool, which can then start while the file is read. */
const WARM_UP_BYTES = 100_000;

const named = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });

export class Session {
  private readonly engine = new Engine();
  private table!: Table;
  private cached?: { key: string; made: TablePoints };
  private job = new AbortController();

  constructor(private readonly report: (activity: Activity) => void) {}

  async open(source: Source): Promise<TableInfo> {
    if ('sample' in source) {
      this.table = await loadSample(source.sample);
    } else {
      const { file, metadata, options } = source;
      checkLimit('bytes', file.size);
      // A failure to start shows when the workers are needed.
      if (file.size > WARM_UP_BYTES) this.engine.warmUp().catch(() => {});
      const given = { ...(await named(file)), metadata: metadata && (await named(metadata)) };
      this.table = await readTable(given, options, (fraction) => this.report({ stage: 'read', fraction }));
    }
    const { rowCount, notes, reading } = this.table;
    const columns = this.table.columns.map(({ name, role, values }) => ({ name, role, numeric: !!values }));
    return { rowCount, notes, reading, columns };
  }

  async analyse({ columns, scale, missing, ...density }: Settings): Promise<Analysis> {
    const { signal } = this.beginJob();
    const key = JSON.stringify([columns, scale, missing]);
    if (this.cached?.key !== key) this.cached = { key, made: toPoints(this.table, { columns, scale, missing }) };
    const { points, leftOut, ...made } = this.cached.made;
    const peaks = await this.engine.compute(points, density, { signal, onProgress: this.report });

    this.report({ stage: 'arrange', fraction: 0 });
    const tree = rankByGamma(peaks.tree);
    this.report({ stage: 'arrange', fraction: 0.5 });
    return {
      ...peaks,
      ...made,
      tree,
      preorder: toPreorder(tree),
      colourOf: chooseColours(tree, euclidean(points)),
      candidates: candidatesOf(tree, Math.min(150, Math.ceil(Math.sqrt(tree.rho.length) / 2))),
      extents: { rho: extentOf(tree.rho), delta: extentOf(tree.delta) },
      leftOut: { count: leftOut.length, lines: leftOut.slice(0, 100).map((row) => this.table.lineOf(row)) },
    };
  }

  coordinates(column: number, rows: Int32Array | null): Coordinates {
    const all = this.table.columns[column].values!;
    const values = rows ? new Float64Array(rows.length).map((_, i) => all[rows[i]]) : all.slice();
    return { title: this.table.columns[column].name, values, extent: extentOf(values) };
  }

  row(row: number): { cells: string[]; line: number } {
    return { cells: this.table.cells(row), line: this.table.lineOf(row) };
  }

  /** Takes the tree that is on the screen, so that the file cannot differ from it. */
  async export(
    result: Omit<Clustering, 'labels'> & { centers: Int32Array },
    rhoMin: number,
    options: WriteOptions,
  ): Promise<Blob> {
    const { signal } = this.beginJob();
    const labels = labelPoints(result.tree, result.centers, rhoMin);
    const onProgress = (fraction: number): void => this.report({ stage: 'write', fraction });
    return collect(writeLabelled(this.table, { ...result, labels }, options, onProgress), signal);
  }

  cancel(): void {
    this.job.abort();
  }

  private beginJob(): AbortController {
    this.cancel();
    return (this.job = new AbortController());
  }
}

/** Hands each chunk to the browser as it comes, so that the file never lies in this tab's memory as a whole. */
async function collect(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>, signal: AbortSignal): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) {
    parts.push(new Blob([chunk]));
    await new Promise((resolve) => setTimeout(resolve)); // Lets a cancel through.
    signal.throwIfAborted();
  }
  return new Blob(parts);
}
