/**
 * What the app's worker finds out about a result, beyond its labels. Labels come with each request, by point. The first
 * screen asks only for profiles, so the code of other requests is loaded when they come.
 */
import { transfer } from 'comlink';
import { distanceIn } from '../../engine/metric';
import { pauses } from '../../engine/pace';
import type { ResolvedDensity } from '../../engine/densities/registry';
import type { Points } from '../../engine/points';
import { adjustedRandIndex } from '../../engine/scores/agreement';
import type { Confusion } from '../../engine/scores/confusion';
import { type Coordinates, coordinatesOf, extentOf } from '../../figures/axis';
import { COLOUR_COUNT } from '../../figures/colours';
import type { Shades } from '../../figures/shades';
import { classesOf, whereKnown } from '../../table/classes';
import { principalColumns } from '../../table/plane';
import { profileTable } from '../../table/profiles/profile';
import { descriptionsOf } from '../../table/profiles/trait';
import type { PointSettings } from '../../table/points/settings';
import { LatestJob } from '../../workers/latest-job';
import type { LookRequest } from './column-look';
import type { Workspace } from './workspace';

/** A job cancels only its own earlier request. */
export type HaloJob = 'halo' | 'exported halo';
export type ProfileJob = 'profiles' | 'descriptions' | 'exported profiles';

/** The requests that take long enough to be worth cancelling. */
export type InsightJob = HaloJob | ProfileJob | 'search' | 'neighbours';

/** How the clusters agree with a column of classes, over the points that have a class. */
export interface Agreement {
  ari: number;
  ami: number;
  confusion: Confusion;
  /** Of the confusion table's classes; undefined for the others together. */
  names: (string | undefined)[];
  unknown: number;
}

const CONFUSION_SIZE = 40;
const MOST_CLASSES = 2000;

const moved = <T extends ArrayBufferView>(array: T): T => transfer(array, [array.buffer]);

export function insightOf(workspace: Workspace) {
  const jobs: Partial<Record<InsightJob, LatestJob>> = {};
  const begin = (job: InsightJob): AbortSignal => (jobs[job] ??= new LatestJob()).start();

  return {
    cancel: (job: InsightJob): void => jobs[job]?.cancel(),

    async principalPlane(options: PointSettings): Promise<Coordinates[]> {
      const columns = await principalColumns(workspace.pointsFor(options).points as Points);
      return transfer(
        columns.map((column) => ({ ...column, extent: extentOf(column.values) })),
        columns.map(({ values }) => values.buffer),
      );
    },

    async layoutGraph(options: PointSettings, exact: boolean) {
      const signal = begin('neighbours');
      return (await import('./layout-graph')).graphToSend(workspace, options, exact, signal);
    },

    async halo(job: HaloJob, options: PointSettings, density: ResolvedDensity, rho: Float64Array, labels: Int32Array) {
      const signal = begin(job);
      const { computeHalo } = await import('../../engine/peaks/halo');
      const { points } = workspace.pointsFor(options);
      return moved(
        await workspace.engine.withIndex(points, (index) => computeHalo(index, density, rho, labels), signal),
      );
    },

    async shades(options: PointSettings, column: number): Promise<Shades> {
      const { shadesOfClasses, shadesOfNumbers } = await import('../../figures/shades');
      const { table } = workspace;
      const { rows } = workspace.pointsFor(options);
      const { name, role, values } = table.columns[column];
      const classes = !values || role === 'class' ? classesOf(table, column, rows) : undefined;
      const shades =
        classes && (!values || classes.names.length <= COLOUR_COUNT)
          ? shadesOfClasses(classes)
          : shadesOfNumbers(coordinatesOf({ title: name, values: values! }, rows).values);
      return transfer(shades, [shades.codes.buffer]);
    },

    async profiles(job: ProfileJob, options: PointSettings, labels: Int32Array, clusters: number) {
      const pause = pauses(begin(job));
      const { rows } = workspace.pointsFor(options);
      const profiles = await profileTable(workspace.table, { labels, clusters, rows, columns: options.columns }, pause);
      return { profiles, descriptions: descriptionsOf(profiles) };
    },

    async silhouette(options: PointSettings, labels: Int32Array) {
      const { silhouette } = await import('../../engine/scores/silhouette');
      return silhouette(labels, distanceIn(workspace.pointsFor(options).points));
    },

    /** For a column that has no values, or too many to be classes, it gives their number. */
    async agreement(options: PointSettings, labels: Int32Array, column: number): Promise<Agreement | number> {
      const { confusionOf } = await import('../../engine/scores/confusion');
      const { adjustedMutualInformation } = await import('../../engine/scores/mutual-information');
      const classes = classesOf(workspace.table, column, workspace.pointsFor(options).rows);
      if (classes.names.length === 0 || classes.names.length > MOST_CLASSES) return classes.names.length;
      const [known, found] = whereKnown(classes.labels, labels);
      const confusion = confusionOf(found, known, CONFUSION_SIZE);
      return {
        ari: adjustedRandIndex(found, known),
        ami: adjustedMutualInformation(found, known),
        confusion,
        names: confusion.classes.map((label) => classes.names[label]),
        unknown: labels.length - known.length,
      };
    },

    async columnLooks(asked: LookRequest[]) {
      const { lookOf } = await import('./column-look');
      return asked.map((each) => lookOf(workspace.table, each));
    },

    async search(text: string) {
      const pause = pauses(begin('search'));
      const { searchRows } = await import('../../table/search');
      return moved(await searchRows(workspace.table, text, pause));
    },

    cells(rows: number[], columns: number[]): string[][] {
      return rows.map((row) => workspace.table.cells(row)).map((cells) => columns.map((c) => cells[c]));
    },
  };
}
