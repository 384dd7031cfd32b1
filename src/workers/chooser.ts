/** Runs the automatic choice (engine/choice) for one set of points, and keeps what it finds. */
import {
  chooseKind,
  type Findings,
  type Kind,
  kindsFor,
  type RunnerUp,
  runnersUp,
  sampleOf,
  suggestCenters,
  type Trial,
  trialOf,
} from '../engine/choice/choose';
import { surveyOf } from '../engine/choice/survey';
import type { RankedTree } from '../engine/peaks/ranking';
import type { Selection } from '../engine/peaks/selection';
import type { PeakSettings } from '../engine/peaks/settings';
import { countOf, type Space, subsetOf } from '../engine/points';
import type { Engine } from './engine';

export const leavesDensityOpen = ({ density, cutoff, k }: PeakSettings): boolean =>
  (density ?? cutoff ?? k) === undefined;

export class Chooser {
  readonly sample: Int32Array;
  private readonly sampled: Space;
  private findings?: Findings;
  private readonly trials = new Map<string, Trial>();

  constructor(
    private readonly engine: Engine,
    readonly space: Space,
  ) {
    this.sample = sampleOf(space);
    this.sampled = this.sample.length < countOf(space) ? subsetOf(space, this.sample) : space;
  }

  /** The settings, with the kinds of ρ and δ chosen if they say nothing of the density. `clusters` is a count to aim for. */
  async settle(asked: PeakSettings, signal?: AbortSignal, clusters?: number): Promise<PeakSettings> {
    if (!leavesDensityOpen(asked)) return asked;
    const { survey } = await this.survey(signal);
    const kinds = kindsFor(this.space).filter(({ delta }) => delta === (asked.delta ?? delta));
    return { ...asked, ...(await chooseKind(survey, kinds, (kind) => this.trial(kind, signal), clusters)) };
  }

  /** Returns a function that suggests the centers in a tree of all the points. */
  async suggester(signal?: AbortSignal): Promise<(tree: RankedTree) => Selection> {
    return suggestCenters.bind(null, this.space, await this.survey(signal));
  }

  async runnersUp(chosen: Kind, signal?: AbortSignal): Promise<RunnerUp[]> {
    const trials: Trial[] = [];
    for (const kind of kindsFor(this.space)) trials.push(await this.trial(kind, signal));
    return runnersUp(await this.survey(signal), trials, chosen);
  }

  private async survey(signal?: AbortSignal): Promise<Findings> {
    return (this.findings ??= {
      sample: this.sample,
      survey: await this.engine.withIndex(this.sampled, surveyOf, signal),
    });
  }

  private async trial(kind: Kind, signal?: AbortSignal): Promise<Trial> {
    const key = `${kind.density} ${kind.delta}`;
    if (!this.trials.has(key)) {
      this.trials.set(key, trialOf(kind, (await this.engine.compute(this.sampled, kind, { signal })).tree));
    }
    return this.trials.get(key)!;
  }
}
