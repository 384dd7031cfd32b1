/** Writes the open work to the browser's storage whenever it changes. */
import { areSame } from '../../analysis/settings/keys';
import type { Work } from '../../project/work';
import { exportFile } from '../export/files';
import { workOf } from '../state/compute';
import { newId } from '../state/open';
import { type Dataset, getState, inform, type Result, setState, useStore } from '../state/store';
import { whyStorageFailed } from './connect';
import { saveWork } from './database';
import type { Entry } from './entry';
import { remember } from './tab';

/** A drag changes the work on every frame; this spaces out the writes. */
const PAUSE_MS = 150;

/** Where a dataset's work is stored, and what was last written there. */
interface Slot {
  id: string;
  revision: number;
  work?: Work;
  failed?: boolean;
  /** The stored work was made on a reading that has since been corrected. It stays, and a change goes into a copy. */
  original?: boolean;
}

const slots = new WeakMap<Dataset, Slot>();
/** The revision of each stored work that is being opened, by its id. */
const resuming = new Map<string, number>();
const waiting = new Map<Dataset, Result>();
let writing = false;
/** Whether a write has begun and not ended. */
let underWay = false;

export const resumeFrom = ({ id, revision }: Entry): void => void resuming.set(id, revision);

export const storedIdOf = (dataset: Dataset): string => (slots.get(dataset) ?? dataset).id;

async function save(dataset: Dataset, result: Result): Promise<void> {
  const { source } = dataset.session;
  const work = workOf(dataset, result);
  const fresh = !slots.has(dataset);
  const slot = slots.get(dataset) ?? { id: dataset.id, revision: 0 };
  slots.set(dataset, slot);
  const show = (saved: boolean | null, id = slot.id): void => {
    if (getState().dataset !== dataset) return;
    // A change that came meanwhile is not stored yet.
    if (!saved || !waiting.has(dataset)) setState({ saved });
    remember(id);
  };

  // A sample is worth keeping only once it has been worked on.
  if (fresh && 'sample' in source) slot.work = work;
  if (areSame(slot.work, work))
    return 'sample' in source && slot.revision === 0 ? show(null, source.sample) : show(true);

  const { name, info } = dataset;
  const facts = {
    name,
    rowCount: info.rowCount,
    clusterCount: result.clusters.centers.length,
    savedAt: Date.now(),
    work,
    fingerprint: info.fingerprint,
  };
  if (slot.original) Object.assign(slot, { id: newId(), revision: 0, original: false });
  try {
    while (!(await saveWork({ ...facts, id: slot.id, revision: slot.revision }, source))) {
      Object.assign(slot, { id: newId(), revision: 0 });
      inform('Another tab has changed this work too. Both versions are kept under Recent.');
    }
    Object.assign(slot, { revision: slot.revision + 1, work, failed: false });
    show(true);
  } catch (error) {
    show(false);
    const message = `${whyStorageFailed(error)} Your work is open, but will not survive a reload.`;
    const action = { label: 'Export project', run: () => exportFile({ what: 'project' }) };
    if (!slot.failed) setState({ notice: { kind: 'info', message, action } });
    slot.failed = true;
  }
}

/** One write at a time, and for each dataset only its newest state waiting. */
async function writeWaiting(): Promise<void> {
  if (writing) return;
  writing = true;
  for (const [dataset, result] of waiting) {
    waiting.delete(dataset);
    underWay = true;
    await save(dataset, result);
    underWay = false;
    await new Promise((resolve) => setTimeout(resolve, slots.get(dataset)?.failed ? 20 * PAUSE_MS : PAUSE_MS));
  }
  writing = false;
}

export function keepWorkSaved(): void {
  useStore.subscribe(({ dataset, result, outer, saved }, before) => {
    // The clusters of a subset are part of the work only once they are put back.
    if (!dataset || !result || outer || (result.step === before.result?.step && !before.outer)) return;
    waiting.set(dataset, result);
    if (dataset !== before.dataset) {
      // Opening stored work is no change to it, so it stays as it was stored.
      const { id, info } = dataset;
      const revision = resuming.get(id);
      if (revision !== undefined)
        slots.set(dataset, { id, revision, work: workOf(dataset, result), original: !!info.correction });
      setState({ saved: null });
    } else if (saved === true) setState({ saved: 'soon' });
    queueMicrotask(writeWaiting);
  });
  // Leaving in the moment between a change and its write would lose it, as leaving a subset would lose its clusters.
  addEventListener('beforeunload', (event) => {
    if (waiting.size > 0 || underWay || getState().outer) event.preventDefault();
  });
}
