/** One piece of work as the browser keeps it (database.ts). */
import * as v from 'valibot';
import { count } from '../../analysis/settings/schema';
import { fingerprintSchema } from '../../project/fingerprint-schema';
import { workSchema } from '../../project/work';

export const entrySchema = v.object({
  id: v.string(),
  name: v.string(),
  rowCount: count,
  clusterCount: count,
  savedAt: v.number(),
  /** Rises with every write, so that a tab can tell whether another has written since it did. */
  revision: count,
  work: workSchema,
  fingerprint: fingerprintSchema,
});

export type Entry = v.InferOutput<typeof entrySchema>;
