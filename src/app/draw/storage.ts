/** The drawing as the browser keeps it: one for each tab. This is a stored format: see docs/architecture.md. */
import type { IDBPDatabase } from 'idb';
import * as v from 'valibot';
import { selectionSchema } from '../../analysis/settings/schema';
import { parseStored } from '../../project/migrations';
import { VERSION } from '../../project/version';
import { askToKeep, connectTo, whyStorageFailed } from '../saved/connect';
import { isBadInput, reportError } from '../state/jobs';
import { newId } from '../state/open';
import { inform } from '../state/store';
import { type Drawing, newKeys, selectionByKeys, selectionByRows } from './drawing';
import { amend, getDraw, setDraw, useDraw } from './store';

const NAME = 'rhodelta-drawings';
const STORE = 'drawings';
const KEPT_TABS = 20;
/** A stroke changes the drawing on every frame; this spaces out the writes, the more the larger they are. */
const pauseMs = (): number => 200 + getDraw().drawing.keys.length / 100;

const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));
const column = v.object({ title: v.string(), origin: finite, unit: positive });
const side = v.strictTuple([finite, finite]);
const storedSchema = v.object({
  name: v.string(),
  data: v.pipe(
    v.instance(Float64Array),
    v.check((data) => data.length % 2 === 0 && data.every(Number.isFinite)),
  ),
  columns: v.strictTuple([column, column]),
  box: v.strictTuple([side, side]),
  density: v.picklist(['cutoff', 'gaussian']),
  cutoff: v.optional(positive),
  delta: v.optional(v.literal('path')),
  selection: v.nullable(selectionSchema),
  provisional: v.optional(v.boolean()),
});

const connect = connectTo<unknown>(NAME, [
  (created) => created.createObjectStore(STORE).createIndex('savedAt', 'savedAt'),
]);

const oldestFirst = (database: IDBPDatabase): Promise<IDBValidKey[]> => database.getAllKeysFromIndex(STORE, 'savedAt');

/** The tab's own drawing, or for a new tab the latest. */
async function load(id: string | null): Promise<Drawing | undefined> {
  const database = await connect();
  const own = id && (await database.get(STORE, id));
  const latest = (await oldestFirst(database)).at(-1);
  const stored = own || (latest && (await database.get(STORE, latest)));
  if (!stored) return undefined;
  const drawing = parseStored('drawing', storedSchema, stored);
  const keys = newKeys(drawing.data.length / 2);
  return { ...drawing, keys, selection: selectionByKeys(drawing.selection, keys) };
}

async function save(id: string, { keys, stream: _stream, ...drawing }: Drawing): Promise<void> {
  const selection = selectionByRows(drawing.selection, keys);
  const database = await connect();
  await database.put(STORE, { ...drawing, selection, version: VERSION, savedAt: Date.now() }, id);
  for (const old of (await oldestFirst(database)).slice(0, -KEPT_TABS)) await database.delete(STORE, old);
  askToKeep();
}

function keepSaved(id: string): void {
  let [waiting, writing, failed] = [false, false, false];
  async function write(): Promise<void> {
    for (writing = true; waiting; await new Promise((resolve) => setTimeout(resolve, pauseMs()))) {
      const { drawing } = getDraw();
      try {
        sessionStorage.setItem(NAME, id);
        await save(id, drawing);
        failed = false;
      } catch (error) {
        if (!failed) inform(`${whyStorageFailed(error)} Your drawing is open, but will not survive a reload.`);
        failed = true;
      }
      waiting = getDraw().drawing !== drawing;
      if (!waiting) setDraw({ saved: !failed });
    }
    writing = false;
  }
  useDraw.subscribe(({ drawing, history: { past, future } }, before) => {
    // Until the user does something, what was loaded is all there is.
    if (drawing === before.drawing || past.length + future.length === 0) return;
    waiting = true;
    if (getDraw().saved) setDraw({ saved: null });
    if (!writing) void write();
  });
  addEventListener('beforeunload', (event) => {
    if (waiting && !getDraw().playing) event.preventDefault();
  });
}

let started: Promise<void> | undefined;

/** Brings back the saved drawing, and from then on saves every change. */
export function resume(): Promise<void> {
  async function start(): Promise<void> {
    let id: string | null = null;
    try {
      const drawing = await load((id = sessionStorage.getItem(NAME)));
      if (drawing) setDraw({ drawing, saved: true });
    } catch (error) {
      // One that cannot be read is left as it is, under its own id. Blocked storage is reported when a write fails.
      if (isBadInput(error)) reportError(error);
      id = null;
    }
    amend(getDraw().drawing);
    keepSaved(id ?? newId());
  }
  return (started ??= start());
}
