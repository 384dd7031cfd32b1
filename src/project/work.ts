/**
 * What a project file and the browser's storage both keep: every choice that leads from a file to its labels, with no
 * default left open. This is a stored format: once released, a change needs a step in migrations.ts.
 */
import * as v from 'valibot';
import { isResolved } from '../analysis/settings/defaults';
import { count, peakSchema, pointSchema, selectionSchema } from '../analysis/settings/schema';
import type { ResolvedSettings } from '../engine/peaks/settings';
import { type ResolvedPointSettings, withPointDefaults } from '../table/points/settings';
import { LAYOUTS, type ReadOptions } from '../table/read-options';
import { comparisonSchema } from './comparison';
import type { Fingerprint } from './fingerprint-schema';
import type { StoredLayout } from './layout';

export const workSchema = v.object({
  reading: v.partial(
    v.object({
      format: v.string(),
      encoding: v.string(),
      separator: v.string(),
      skip: count,
      header: v.boolean(),
      decimal: v.picklist(['.', ',']),
      sheet: v.string(),
      compensate: v.boolean(),
      layout: v.picklist(LAYOUTS),
      transpose: v.boolean(),
    } satisfies Record<keyof ReadOptions, v.GenericSchema>),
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
  /** Their places in the palette, likewise, where the tree would give others. */
  colours: v.optional(v.record(v.string(), count)),
  comparison: v.optional(comparisonSchema),
});

export type Work = v.InferOutput<typeof workSchema>;

/** Work, and what the table was like that it was made on. */
export interface Stored {
  work: Work;
  fingerprint: Fingerprint;
  /** Of the work's points. */
  layout?: StoredLayout;
}
