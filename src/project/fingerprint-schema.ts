/** A table's fingerprint (fingerprint.ts) as it is stored. */
import * as v from 'valibot';
import { count } from '../analysis/settings/schema';

/** A column has the checksum of its `numbers`, or else that of its `text`. */
const columnSchema = v.object({ name: v.string(), numbers: v.optional(count), text: v.optional(count) });

export const fingerprintSchema = v.object({
  rowCount: count,
  /** Work from format version 1 knows its columns only by the numbers that the first release gave them. */
  columns: v.union([v.array(columnSchema), v.literal('version-1')]),
  distances: v.optional(count),
});

export type ColumnPrint = v.InferOutput<typeof columnSchema>;
export type Fingerprint = v.InferOutput<typeof fingerprintSchema>;
