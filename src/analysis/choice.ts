/** Runs the automatic choice (engine/choice) for one set of points, and keeps what it finds. */
import {
  chooseKind,
  type Findings,
  type Kind,
  kindsFor,
  type Option,
  optionsFor,
  reasonFor,
  surveySample,
  suggestCenters,
  type Trial,
  trialOf,
} from '../engine/choice/choose';
import { surveyOf } from '../engine/choice/survey';
import type { RankedTree } from '../engine/peaks/ranking';
import type { Selection } from '../engine/peaks/selection';
import { leavesDensityOpen, type PeakSettings } from '../engine/peaks/settings';
import { countOf, type Space, subsetOf } from '../engine/points';
import type { PointOptions, Scale } from '../table/to-points';
import type { Engine } from '../workers/engine';

export class Chooser {
  private drawn?: { sample: Int32Array; sampled: Space };
  private findings?: Findings;
  private readonly trials = new Map<string, Trial>();

  constructor(
    private readonly engine: Engine,
    readonly space: Space,
  ) {}

  get sample(): Int32Array {
    return this.draw().sample;
  }

  get sampled(): Space {
    return this.draw().sampled;
  }

  /** The settings, with the kinds of ρ and δ chosen if they say nothing of the density. `clusters` is a count to aim for. */
  async settle(asked: PeakSettings, signal?: AbortSignal, clusters?: number): Promise<PeakSettings> {
    if (!leavesDensityOpen(asked)) return asked;
    const { survey } = await this.survey(signal);
    const kinds = kindsFor(this.space, asked.delta);
    return { ...asked, ...(await chooseKind(survey, kinds, (kind) => this.trial(kind, signal), clusters)) };
  }

  /** Returns a function that suggests the centers in a tree of all the points. */
  async suggester(signal?: AbortSignal): Promise<(tree: RankedTree) => Selection> {
    return suggestCenters.bind(null, this.space, await this.survey(signal));
  }

  /** The automatic choice and its runners-up, on the sample. */
  async options(signal?: AbortSignal): Promise<Option[]> {
    const { survey } = await this.survey(signal);
    const kinds = kindsFor(this.space);
    const trials: Trial[] = [];
    for (const kind of kinds) trials.push(await this.trial(kind, signal));
    const chosen = await chooseKind(survey, kinds, (kind) => this.trial(kind));
    return optionsFor(survey, trials, trials[kinds.indexOf(chosen)]);
  }

  /** Only when first needed: a call that names its density and centers needs no sample. */
  private draw(): { sample: Int32Array; sampled: Space } {
    if (this.drawn) return this.drawn;
    const { space } = this;
    const sample = surveySample(space);
    return (this.drawn = { sample, sampled: sample.length < countOf(space) ? subsetOf(space, sample) : space });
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

/** Why there are so many clusters, and why the scaling and δ are what they are if `asked` left them open. */
export const explainChoice = (
  clusters: number,
  asked: PointOptions & PeakSettings,
  scale: Scale,
  { delta }: Kind,
): string =>
  reasonFor(clusters, {
    delta: leavesDensityOpen(asked) && !asked.delta ? delta : undefined,
    scaled: asked.scale === 'auto' && scale !== 'none',
  });
