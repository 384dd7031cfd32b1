/** Writes the open work to the browser's storage whenever it changes. */
import type { Work } from '../../project/work';
import { exportFile } from '../export/files';
import { workOf } from '../state/compute';
import { newId } from '../state/open';
import { type Dataset, getState, inform, type Result, setState, useStore } from '../state/store';
import { type Entry, saveWork, whyStorageFailed } from './database';
import { remember } from './tab';
import { areSame } from '../../analysis/settings/keys';

/** A drag changes the work on every frame; this spaces out the writes. */
const PAUSE_MS = 150;

/** Where a dataset's work is stored, and what was last written there. */
interface Slot {
  id: string;
  revision: number;
  work?: Work;
  failed?: boolean;
}

/** By the dataset's id. */
const slots = new Map<string, Slot>();
const waiting = new Map<Dataset, Result>();
let writing = false;

export const resumeFrom = ({ id, revision, work }: Entry): void => void slots.set(id, { id, revision, work });

export const storedIdOf = ({ id }: Dataset): string => slots.get(id)?.id ?? id;

async function save(dataset: Dataset, result: Result): Promise<void> {
  const { source } = dataset.session;
  const work = workOf(dataset, result);
  const fresh = !slots.has(dataset.id);
  const slot = slots.get(dataset.id) ?? { id: dataset.id, revision: 0 };
  slots.set(dataset.id, slot);
  const show = (saved: boolean | null, id = slot.id): void => {
    if (getState().dataset !== dataset) return;
    setState({ saved });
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
  };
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
    await save(dataset, result);
    await new Promise((resolve) => setTimeout(resolve, slots.get(dataset.id)?.failed ? 20 * PAUSE_MS : PAUSE_MS));
  }
  writing = false;
}

export function keepWorkSaved(): void {
  useStore.subscribe(({ dataset, result }, before) => {
    if (!dataset || !result || result.step === before.result?.step) return;
    waiting.set(dataset, result);
    if (dataset !== before.dataset) setState({ saved: null });
    queueMicrotask(writeWaiting);
  });
  // Leaving in the moment between a change and its write would lose it.
  addEventListener('beforeunload', (event) => {
    if (waiting.size > 0) event.preventDefault();
  });
}
