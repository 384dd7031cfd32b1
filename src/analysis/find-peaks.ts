/** The one way from points and settings to a dependent tree and a selection. Every entry point and benchmark takes it. */
import type { Findings } from '../engine/choice/choose';
import { isHierarchical } from '../engine/deltas/registry';
import type { RankedTree } from '../engine/peaks/ranking';
import { type Selection, withNoiseBelow } from '../engine/peaks/selection';
import { countOf, type Space } from '../engine/points';
import { builtIndex } from '../engine/spatial/spatial-index';
import type { Engine } from '../workers/engine';
import { chooseAmongAll } from './choice';
import { type Peaks, type Progress, rankPeaks, type Stage, TreeComputer } from './compute-tree';
import { chooseBySurvey, survey, surveyed } from './sample-survey';
import { checkSettings, leavesDensityOpen } from './settings/defaults';
import type { PeakSettings } from './settings/schema';
import { type Suggestion, suggestionAt, suggestionBySurvey } from './suggestion';

export interface FindOptions {
  /** The number of clusters that the automatic choice is to aim for. */
  clusters?: number;
  /** Whether the suggestion will be wanted, so that the pool prepares it. */
  suggest?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

type Computed = Pick<Peaks, 'tree' | 'settings' | 'cut'>;

/** A tree with the ways to select in it. Each answers at once, and does its work when it is first called. */
export interface Selectable extends Computed {
  ranked(): RankedTree;
  suggestion(): Suggestion;
  /** What is asked for. Without a rule, the centers are the suggested ones that are not noise. */
  select(asked?: Partial<Selection>): Selection;
}

export interface Found extends Peaks, Selectable {
  /** Wall milliseconds. */
  timings: Record<Stage, number>;
  /** 0 if the work was done on the calling thread. */
  workers: number;
}

const unprepared = (): never => {
  throw new Error('A suggestion was asked of a tree that was found without `suggest`.');
};

/**
 * `space` must hold the tree's points for as long as a suggestion may be asked for. `surveyLate` surveys them if a
 * suggestion needs that and the pool has not.
 */
export function selectable<P extends Computed>(
  peaks: P,
  space: Space,
  surveyLate: (space: Space) => Findings = unprepared,
): P & Selectable {
  let tree: RankedTree | undefined;
  let suggested: Suggestion | undefined;
  const ranked = (): RankedTree => (tree ??= rankPeaks(peaks));
  const suggestion = (): Suggestion =>
    (suggested ??= peaks.cut
      ? suggestionAt(ranked(), peaks.cut)
      : suggestionBySurvey(ranked(), space, () => surveyed(space) ?? surveyLate(space)));
  function select({ rhoMin = 0, rule, ...picks }: Partial<Selection> = {}): Selection {
    return rule ? { rhoMin, rule, ...picks } : withNoiseBelow(ranked(), suggestion().selection, rhoMin);
  }
  return { ...peaks, ranked, suggestion, select };
}

/** A tree that was stored, and so took no work. */
export const alreadyFound = (peaks: Peaks, space: Space): Found => ({
  ...selectable(peaks, space),
  timings: stageClock().timings,
  workers: 0,
});

/** Adds the time since the last call to the stage that was running then. */
function stageClock(): { timings: Found['timings']; enter(stage: Stage): void } {
  const timings = { index: 0, choose: 0, density: 0, dependent: 0 };
  let running: Stage = 'index';
  let since = performance.now();
  function enter(stage: Stage): void {
    const now = performance.now();
    timings[running] += now - since;
    [running, since] = [stage, now];
  }
  return { timings, enter };
}

async function settleAndCompute(computer: TreeComputer, asked: PeakSettings, clusters?: number): Promise<Peaks> {
  const { delta, ...rest } = asked;
  if (delta === 'auto') return chooseAmongAll(computer, rest, clusters);
  const named = { ...rest, delta };
  return computer.compute(delta && isHierarchical(delta) ? named : await chooseBySurvey(computer, named, clusters));
}

/**
 * Chooses what the settings leave open, and computes the tree. The engine reuses its index for the same `space` object,
 * which must be finite and stay unchanged. After a WorkerDied error, calling again starts new workers.
 */
export async function findPeaks(
  engine: Engine,
  space: Space,
  asked: PeakSettings,
  { clusters, suggest, signal, onProgress }: FindOptions = {},
): Promise<Found> {
  checkSettings(asked, countOf(space));
  const mayApproximate = asked.delta === 'auto' && leavesDensityOpen(asked) && asked.approximate !== false;
  const { timings, enter } = stageClock();
  function report(progress: Progress): void {
    enter(progress.stage);
    onProgress?.(progress);
  }
  const peaks = await engine.withLazyIndex(
    space,
    async (index) => {
      const computer = new TreeComputer(index, report, mayApproximate);
      const computed = await settleAndCompute(computer, asked, clusters);
      if (suggest && !computed.cut) {
        computer.begin('choose');
        await survey(await builtIndex(index));
      }
      return { ...computed, workers: 'tree' in index ? index.runner.threads : 'built' in index ? engine.threads : 0 };
    },
    signal,
    (fraction) => report({ stage: 'index', fraction }),
  );
  enter('index');
  return { ...selectable(peaks, space), timings };
}
