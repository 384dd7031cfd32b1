/**
 * What a project file and the browser's storage both keep: every choice that leads from a file to its labels, with no
 * default left open. This is a stored format: a change needs a new version and a migration.
 */
import * as v from 'valibot';
import { isResolved } from '../analysis/settings/defaults';
import { count, peakSchema, pointSchema, selectionSchema } from '../analysis/settings/schema';
import { InputError } from '../engine/input-error';
import type { ResolvedSettings } from '../engine/peaks/settings';
import { type ResolvedPointSettings, withPointDefaults } from '../table/to-points';
import { FORMATS } from '../table/formats/registry';
import { LAYOUTS } from '../table/read-options';
import { comparisonSchema } from './comparison';

export const VERSION = 2;

export { count };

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
  points: v.pipe(
    pointSchema,
    v.check(({ scale }) => scale !== 'auto'),
    v.transform((points) => withPointDefaults(points) as ResolvedPointSettings),
  ),
  peaks: v.pipe(
    peakSchema,
    v.check(isResolved),
    v.transform((peaks) => peaks as ResolvedSettings),
  ),
  selection: selectionSchema,
  /** Clusters' names, by the table row of their center. */
  names: v.record(v.string(), v.string()),
  comparison: v.optional(comparisonSchema),
});

export type Work = v.InferOutput<typeof workSchema>;

export const damaged = (what: string, detail: string): InputError =>
  new InputError(`${what} is damaged (${detail}). It was left as it is.`);

/** Version 1 kept `points` and `peaks` together as `settings`, at the top of a project and under `work` in the browser. */
function fromVersion1(stored: Record<string, unknown>): Record<string, unknown> {
  if (stored.work) return { ...stored, work: fromVersion1(stored.work as Record<string, unknown>) };
  const { settings } = stored;
  return { ...stored, points: settings, peaks: { delta: 'direct', ...(settings as object) } };
}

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
  if (version === 1) stored = fromVersion1(stored as Record<string, unknown>);
  else if (version !== VERSION) throw damaged(what, 'it has no format version');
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
