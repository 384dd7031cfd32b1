/** The project file: a zip archive of the user's own file, the work and the dependent tree. See docs/architecture.md. */
import { strFromU8, strToU8, unzipSync, Zip, ZipPassThrough } from 'fflate';
import * as v from 'valibot';
import type { DependentTree } from '../engine/peaks/dependent-tree';
import { editsFit } from '../engine/peaks/edits';
import { InputError } from '../engine/input-error';
import { checkLimit } from '../table/limits';
import type { Chunks } from '../table/output/sheet';
import type { Fit } from '../table/points/prepare';
import type { SourceFile } from '../table/read';
import { fingerprintSchema } from './fingerprint-schema';
import { damaged } from './damaged';
import { placesFit } from './layout';
import { parseStored } from './migrations';
import { VERSION } from './version';
import { MANIFEST } from './signature';
import { type Stored, type Work, workSchema } from './work';

export interface Project extends Stored {
  source: SourceFile;
  tree: DependentTree;
  /** The table row of each point; null when every row is a point. */
  rows: Int32Array | null;
  neighbours: number;
  width: number;
  /** What was learnt from each clustered column. Version 1 has none. */
  fits?: Fit[];
}

const CHECKSUMS = 'checksums.json';
const LAYOUT = 'layout.f32';
const SLICE = 1 << 24;

const fitSchema = v.object({
  categories: v.optional(v.array(v.string())),
  sentinels: v.optional(v.array(v.number())),
  tame: v.optional(v.object({ min: v.number(), max: v.number() })),
  step: v.optional(v.number()),
  rescalings: v.array(v.object({ origin: v.number(), unit: v.number() })),
} satisfies Record<keyof Fit, v.GenericSchema>);

const manifestSchema = v.object({
  ...workSchema.entries,
  name: v.string(),
  fingerprint: fingerprintSchema,
  neighbours: v.number(),
  width: v.number(),
  fits: v.optional(v.array(fitSchema)),
  layout: v.optional(v.object({ shown: v.boolean() })),
});

const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** JSON has no infinity. Only the densest point reaches an infinite δmin, which is the same as one cluster. */
export function storable(selection: Work['selection']): Work['selection'] {
  if (!('deltaMin' in selection.rule) || selection.rule.deltaMin < Infinity) return selection;
  return { ...selection, rule: { clusters: 1 } };
}

export async function* writeProject({ source, work, tree, rows, layout, ...facts }: Project): Chunks {
  const { fingerprint, neighbours, width, fits } = facts;
  const selection = storable(work.selection);
  const manifest = { version: VERSION, name: source.name, ...work, selection, neighbours, width, fits, fingerprint };
  const entries = Object.entries({
    [MANIFEST]: strToU8(JSON.stringify({ ...manifest, layout: layout && { shown: layout.shown } }, null, 2)),
    data: source.bytes,
    metadata: source.metadata?.bytes,
    'rho.f64': bytesOf(tree.rho),
    'delta.f64': bytesOf(tree.delta),
    'parent.i32': bytesOf(tree.parent),
    'rows.i32': rows && bytesOf(rows),
    [LAYOUT]: layout && bytesOf(layout.places),
  });

  const ready: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk.slice());
  });
  const checksums: Record<string, number> = {};
  function* add(name: string, bytes: Uint8Array): Generator<Uint8Array<ArrayBuffer>> {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    for (let at = 0; at < bytes.length; at += SLICE) {
      entry.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
      yield* ready.splice(0);
    }
    checksums[name] = entry.crc >>> 0;
  }
  checkLimit(
    'bytes',
    entries.reduce((sum, [, bytes]) => sum + (bytes?.length ?? 0), 4096),
  );
  for (const [name, bytes] of entries) if (bytes) yield* add(name, bytes);
  yield* add(CHECKSUMS, strToU8(JSON.stringify(checksums)));
  zip.end();
  yield* ready;
}

/** fflate does not check an archive's own checksums, and offers its CRC-32 only through a writer. */
function crc32(bytes: Uint8Array): number {
  const entry = new ZipPassThrough('');
  entry.ondata = () => {};
  entry.push(bytes, true);
  return entry.crc >>> 0;
}

function unpack(bytes: Uint8Array): { entries: Record<string, Uint8Array>; manifest: unknown } {
  let unpacked = 0;
  try {
    const entries = unzipSync(bytes, {
      filter: ({ originalSize }) => (checkLimit('bytes', (unpacked += originalSize)), true),
    });
    return { entries, manifest: JSON.parse(strFromU8(entries[MANIFEST])) };
  } catch (error) {
    throw error instanceof InputError ? error : damaged('project', 'it is cut short, or is not a project');
  }
}

function checkSums(entries: Record<string, Uint8Array>): void {
  let checksums: [string, unknown][];
  try {
    checksums = Object.entries(JSON.parse(strFromU8(entries[CHECKSUMS])));
  } catch {
    throw damaged('project', 'its checksums cannot be read');
  }
  const listed = checksums.map(([name]) => name);
  const missing = [MANIFEST, 'data', 'rho.f64', 'delta.f64', 'parent.i32'].find((name) => !listed.includes(name));
  const changed = checksums.find(([name, sum]) => !entries[name] || crc32(entries[name]) !== sum);
  if (changed?.[0] === LAYOUT) throw damaged('project', 'its UMAP layout is missing or has changed');
  if (missing || changed) throw damaged('project', 'a part is missing or has changed');
}

/** Every parent must be denser than its child, or following parents might never end. */
function isSound({ tree: { rho, delta, parent }, rows, fingerprint: { rowCount }, work }: Project): boolean {
  const points = rho.length;
  if (delta.length !== points || parent.length !== points || (rows?.length ?? rowCount) !== points) return false;
  if (rows && !rows.every((row, i) => row < rowCount && row > (rows[i - 1] ?? -1))) return false;
  if ([...(work.selection.added ?? []), ...(work.selection.removed ?? [])].some((point) => point >= points))
    return false;
  if (!editsFit(work.selection, points)) return false;
  let roots = 0;
  for (let i = 0; i < points; i++) {
    const above = parent[i];
    if (above === -1 && delta[i] === Infinity && rho[i] >= 0) roots++;
    else if (!(rho[above] > rho[i] || (rho[above] === rho[i] && above < i))) return false;
    else if (!(rho[i] >= 0 && delta[i] >= 0 && delta[i] < Infinity)) return false;
  }
  return roots === 1;
}

export function readProject(bytes: Uint8Array): Project {
  const { entries, manifest } = unpack(bytes);
  const { name, fingerprint, neighbours, width, fits, layout, ...work } = parseStored(
    'project',
    manifestSchema,
    manifest,
  );
  checkSums(entries);
  const floats = (entry: string) => new Float64Array(entries[entry].buffer, 0, entries[entry].length >> 3);
  const ints = (entry: string) => new Int32Array(entries[entry].buffer, 0, entries[entry].length >> 2);
  const project = {
    source: { name, bytes: entries.data, metadata: entries.metadata && { name: 'metadata', bytes: entries.metadata } },
    fingerprint,
    work,
    tree: { rho: floats('rho.f64'), delta: floats('delta.f64'), parent: ints('parent.i32') },
    rows: entries['rows.i32'] ? ints('rows.i32') : null,
    neighbours,
    width,
    fits,
  };
  if (fits && fits.length !== work.points.columns.length) throw damaged('project', 'fits is not valid');
  if (!isSound(project)) throw damaged('project', 'its tree does not hold together');
  if (!layout) return project;
  const stored = entries[LAYOUT];
  const places = stored?.length % 4 === 0 && new Float32Array(stored.buffer, 0, stored.length / 4);
  if (!placesFit(places, project.tree.rho.length))
    throw damaged('project', 'its UMAP layout does not place its points');
  return { ...project, layout: { ...layout, places } };
}
