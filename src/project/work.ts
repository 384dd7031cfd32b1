/**
 * What a project file and the browser's storage both keep: every choice that leads from a file to its labels, with no
 * default left open. This is a stored format: a change needs a new version and a migration.
 */
import * as v from 'valibot';
import { InputError } from '../engine/input-error';
import { METRICS } from '../engine/metric';
import { FORMATS } from '../table/formats/registry';
import { LAYOUTS } from '../table/read-options';
import { comparisonSchema } from './comparison';

export const VERSION = 1;

export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const positiveCount = v.pipe(count, v.minValue(1));

const pointSettings = {
  columns: v.array(count),
  scale: v.picklist(['none', 'minmax', 'zscore']),
  missing: v.picklist(['skip', 'median']),
  metric: v.optional(v.picklist(METRICS), 'euclidean'),
};
const byCutoff = { ...pointSettings, density: v.picklist(['cutoff', 'gaussian']), cutoff: v.number() };
const byNeighbours = { ...pointSettings, density: v.literal('knn'), k: count };
const direct = { delta: v.optional(v.literal('direct'), 'direct') };
const path = { delta: v.literal('path'), k: count };

export const workSchema = v.object({
  reading: v.partial(
    v.object({
      format: v.picklist(FORMATS),
      encoding: v.string(),
      separator: v.string(),
      skip: count,
      header: v.boolean(),
      decimal: v.picklist(['.', ',']),
      sheet: v.string(),
      layout: v.picklist(LAYOUTS),
    }),
  ),
  settings: v.union([
    v.object({ ...byCutoff, ...direct }),
    v.object({ ...byCutoff, ...path }),
    v.object({ ...byNeighbours, ...direct, approximate: v.optional(v.literal(true)) }),
    v.object({ ...byNeighbours, ...path }),
  ]),
  selection: v.object({
    rhoMin: v.number(),
    rule: v.union([v.object({ deltaMin: v.number() }), v.object({ clusters: positiveCount })]),
    added: v.optional(v.pipe(v.array(count), v.readonly())),
    removed: v.optional(v.pipe(v.array(count), v.readonly())),
  }),
  /** Clusters' names, by the table row of their center. */
  names: v.record(v.string(), v.string()),
  comparison: v.optional(comparisonSchema),
});

export type Work = v.InferOutput<typeof workSchema>;

export const damaged = (what: string, detail: string): InputError =>
  new InputError(`${what} is damaged (${detail}). It was left as it is.`);

/** Checks something stored, which has a `version`, against its schema. */
export function parseStored<Schema extends v.GenericSchema>(
  schema: Schema,
  stored: unknown,
  what: string,
): v.InferOutput<Schema> {
  const version = (stored as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(`${what} was saved by a newer rhodelta, in format ${version}. Update rhodelta to open it.`);
  }
  if (version !== VERSION) throw damaged(what, 'it has no format version');
  const parsed = v.safeParse(schema, stored);
  if (!parsed.success) throw damaged(what, `${v.getDotPath(parsed.issues[0])} is not valid`);
  return parsed.output;
}

/** The names in the order of the clusters, for the writers. */
export function namesByCluster(
  names: Work['names'],
  centers: Int32Array,
  rows: Int32Array | null,
): string[] | undefined {
  if (Object.keys(names).length === 0) return undefined;
  return Array.from(centers, (center) => names[rows ? rows[center] : center] ?? '');
}
