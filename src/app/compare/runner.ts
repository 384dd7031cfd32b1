/**
 * Keeps the view's results in step with the store while the view is open. One method runs at a time, in the order of
 * the plots. What is no longer wanted is cancelled, and a result for other points never reaches the screen.
 */
import { create } from 'zustand';
import type { Values } from '../../engine/methods/method';
import { valuesOf } from '../../project/compared';
import type { Compared, Comparison } from '../../project/comparison';
import { LatestJob } from '../../workers/latest-job';
import type { RunAnswer } from '../session/compare-jobs';
import type { Scores } from '../session/compare-scores';
import type { MethodRun } from '../../analysis/run-method';
import { areSame, keyOf } from '../../analysis/settings/keys';
import { isBadInput } from '../state/jobs';
import { type Dataset, getState, type Result, setState, useStore } from '../state/store';
import { ask } from './ask';
import { entriesOf, titlesOf } from './entries';
import { finishedRun, keepRun, runKey, resolvedBy } from './finished';
import { matchedColours } from '../../figures/matched-colours';
import { type Labelling, referenceOf } from './reference';

/** A run, held against density peaks. */
export interface Shown extends Labelling {
  run: MethodRun;
  noise: number;
  differing: Labelling;
  scores: Scores;
}

export type Stop =
  | { why: 'cancelled' }
  | { why: 'failed'; message: string; badInput: boolean }
  | { why: 'too-many'; count: number; limit: number };

/** One method's place in the view. While it is `busy`, `shown` is for earlier parameters on the same points. */
export interface Slot {
  entry: Compared;
  title: string;
  busy: boolean;
  shown?: Shown;
  stop?: Stop;
  /** The parameters of the newest run on the same points, also if a later one was stopped. */
  lastValues?: Values;
}

interface Runs {
  slots: Slot[];
  /** How far the method with this key has come. */
  progress: { key: string; fraction: number } | null;
  /** The column of known classes that the scores use. */
  classColumn?: number;
}

export const useRuns = create<Runs>(() => ({ slots: [], progress: null }));

/** A run that a drag has overtaken gets this long to finish, so that quick methods follow the drag. */
const GRACE_MS = 200;

/** What a run was last held against. */
const assessed = new WeakMap<MethodRun, { reference: Labelling; classColumn?: number; shown: Shown }>();
/** By an entry's key. */
const stops = new Map<string, Stop>();
/** By a slot's title: its newest result, and what that was computed on. */
const latest = new Map<string, { on: string; shown: Shown }>();
let open: Dataset | undefined;
const job = new LatestJob();
/** What the running job computes. */
let current: { key: string; on: string; began: number } | undefined;

const subjectKey = (entry: Compared, result: Result): string => keyOf([entry.on, result.analysis.points]);

function shownFor(dataset: Dataset, result: Result, entry: Compared): Shown | undefined {
  const run = finishedRun(dataset, entry);
  const last = run && assessed.get(run);
  const fits = last?.reference === referenceOf(result) && last.classColumn === useRuns.getState().classColumn;
  return fits ? last.shown : undefined;
}

async function compute(dataset: Dataset, result: Result, entry: Compared, signal: AbortSignal): Promise<Shown | Stop> {
  const { method, on, sample } = entry;
  const key = runKey(entry);
  let run = finishedRun(dataset, entry);
  if (!run) {
    const asked = { method, values: valuesOf(entry), sample };
    const report = (fraction: number): void => {
      if (current?.key === key) useRuns.setState({ progress: { key, fraction } });
    };
    const answer = await ask<RunAnswer>(dataset, signal, (api, ...ticket) => api.run(...ticket, on, asked), report);
    if ('limit' in answer) return { why: 'too-many', ...answer };
    keepRun(dataset, entry, (run = answer));
  }

  const reference = referenceOf(result);
  const { classColumn } = useRuns.getState();
  const { labels, clusters, rows } = run;
  const against = { on: result.analysis.points, labels: reference.labels, classColumn, text: 'text' in on };
  const found = await ask(dataset, signal, (api, ...ticket) =>
    api.assess(...ticket, { labels, clusters, rows }, against),
  );
  const colours = matchedColours(found, reference.colours);
  const own = { points: null, labels, ...found.part, colours };
  const differing = {
    points: found.differing.map((i) => own.points?.[i] ?? i),
    labels: found.differing.map((i) => own.labels[i]),
    colours,
  };
  let noise = 0;
  for (let i = 0; i < labels.length; i++) if (labels[i] < 0) noise++;
  const shown = { ...own, run, noise, differing, scores: found.scores };
  assessed.set(run, { reference, classColumn, shown });
  return shown;
}

async function start(dataset: Dataset, result: Result, { entry, title }: Slot): Promise<void> {
  const [key, on, signal] = [runKey(entry), subjectKey(entry, result), job.start()];
  current = { key, on, began: performance.now() };
  useRuns.setState({ progress: { key, fraction: 0 } });
  const outcome = await compute(dataset, result, entry, signal).catch((error: unknown): Stop => ({
    why: 'failed',
    message: (error as Error).message,
    badInput: isBadInput(error),
  }));
  if (!job.finish(signal)) return;
  if ('why' in outcome) {
    const run = finishedRun(dataset, entry);
    for (const each of run ? [entry, resolvedBy(entry, run)] : [entry]) stops.set(runKey(each), outcome);
  } else latest.set(title, { on, shown: outcome });
  halt();
  update();
}

function halt(): void {
  job.cancel();
  current = undefined;
  useRuns.setState({ progress: null });
}

/** Writes resolved defaults into the step, so that they are saved. That is no change of the user's, so undo skips it. */
function record(dataset: Dataset, result: Result): Comparison | undefined {
  const entries = entriesOf(result).map((entry) => {
    const run = entry.defaults ? undefined : finishedRun(dataset, entry);
    return run ? resolvedBy(entry, run) : entry;
  });
  if (entries.every((entry, at) => entry === result.step.comparison?.[at])) return entries;
  setState({ result: { ...result, step: { ...result.step, comparison: entries } } });
  return undefined;
}

function update(): void {
  const { dataset, result, settings } = getState();
  if (!dataset || dataset !== open || !result) return halt();
  const entries = record(dataset, result);
  if (!entries) return; // The store has changed, and has called this again.

  const titles = titlesOf(entries);
  const slots = entries.map((entry, at): Slot => {
    const [title, on] = [titles[at], subjectKey(entry, result)];
    const shown = shownFor(dataset, result, entry);
    if (shown) latest.set(title, { on, shown });
    const stop = shown ? undefined : stops.get(runKey(entry));
    const last = latest.get(title)?.on === on ? latest.get(title)?.shown : undefined;
    return { entry, title, busy: !shown && !stop, stop, shown: stop ? undefined : last, lastValues: last?.run.values };
  });
  for (const title of latest.keys()) if (!titles.includes(title)) latest.delete(title);
  useRuns.setState({ slots });

  // Density peaks is being computed anew, and would have to wait behind any job of ours.
  if (!areSame(settings, result.step.settings)) return halt();
  if (current && !slots.some(({ entry }) => runKey(entry) === current?.key)) {
    const { on, began } = current;
    const grace = began + GRACE_MS - performance.now();
    if (grace > 0 && slots.some(({ entry }) => subjectKey(entry, result) === on)) return void setTimeout(update, grace);
    halt();
  }
  const next = slots.find(({ busy }) => busy);
  if (next && !current) void start(dataset, result, next);
}

/** Returns the function that stops it. */
export function keepCompared(dataset: Dataset, classColumn: number | undefined): () => void {
  open = dataset;
  useRuns.setState({ classColumn });
  const unsubscribe = useStore.subscribe(({ result, settings }, before) => {
    if (result !== before.result || settings !== before.settings) update();
  });
  update();
  return () => {
    unsubscribe();
    open = undefined;
    halt();
    stops.clear();
    latest.clear();
    useRuns.setState({ slots: [] });
  };
}

export function cancelRun(entry: Compared): void {
  stops.set(runKey(entry), { why: 'cancelled' });
  if (current?.key === runKey(entry)) halt();
  update();
}

export function runAgain(entry: Compared): void {
  stops.delete(runKey(entry));
  update();
}

export function scoreAgainst(classColumn: number | undefined): void {
  useRuns.setState({ classColumn });
  update();
}
