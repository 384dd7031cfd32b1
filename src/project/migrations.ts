/** Brings what any earlier release stored to today's format, one version at a time. Nothing stored is changed. */
import * as v from 'valibot';
import { InputError } from '../engine/input-error';
import { damaged, type Kind, TITLES } from './damaged';
import { FROM_VERSION_1 } from './version-1';

/** For each kind, a schema that checks one version and gives the next. */
export type Migration = Record<Kind, v.GenericSchema>;

/**
 * The first leads from version 1. To change a released format, freeze its schemas in a file, add that here and raise
 * the number in version.ts.
 */
const MIGRATIONS: Migration[] = [FROM_VERSION_1];

/** Migrates something stored, which has a `version`, and checks it against today's schema. */
export function parseStored<Schema extends v.GenericSchema>(
  kind: Kind,
  schema: Schema,
  stored: unknown,
  migrations = MIGRATIONS,
): v.InferOutput<Schema> {
  const version = (stored as { version?: unknown } | null | undefined)?.version;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged(kind, 'it has no format version');
  }
  if (version > migrations.length + 1) {
    throw new InputError(
      `${TITLES[kind]} was saved by a newer rhodelta, in format ${version}. Update rhodelta to open it.`,
    );
  }
  for (const step of [...migrations.slice(version - 1).map((migration) => migration[kind]), schema]) {
    const parsed = v.safeParse(step, stored);
    if (!parsed.success) throw damaged(kind, `${v.getDotPath(parsed.issues[0])} is not valid`);
    stored = parsed.output;
  }
  return stored;
}
