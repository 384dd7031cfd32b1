import type { ReactNode } from 'react';
import type { Density } from '../../../engine/densities/registry';
import type { PeakSettings } from '../../../analysis/settings/schema';
import { SMALLEST_DISTANCE } from '../../../engine/points';
import { counted } from '../../../table/wording';
import type { Frame } from '../../plot/use-zoom';
import { Goal } from '../Exercise';
import { short } from '../explanations';
import { misplaced } from '../facts';
import { CutoffKnob, DensityKnob, NeighboursKnob } from '../Knobs';
import { AppPlots } from '../pictures/AppPlots';
import { Disc } from '../pictures/marks';
import { judgeCutoff } from '../questions';
import { ALL_NUMBERS, Figure } from '../Readout';
import type { Lesson, Reference, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';

const times =
  (factor: number, density: Density = 'cutoff') =>
  ({ cutoff }: Reference): PeakSettings => ({
    density,
    cutoff: Math.max(SMALLEST_DISTANCE, Number((cutoff * factor).toPrecision(2))),
  });

function WithDisc({ scene, children }: { scene: Scene; children: ReactNode }) {
  const point = useShownPoint();
  const { settings } = scene.result.analysis;
  const disc = (frame: Frame) =>
    'cutoff' in settings && <Disc frame={frame} at={frame.at(point)} radius={settings.cutoff} />;
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} over={disc} />}>
      {children}
    </Slide>
  );
}

function TooSmall({ scene }: { scene: Scene }) {
  return (
    <WithDisc scene={scene}>
      <p>
        A tiny disc holds next to nothing: the highest density is now{' '}
        <Figure scene={scene} quantity="rho" point={scene.tree.ranked[0]} />. Most counts are equal, and the graph falls
        into stripes.
      </p>
      <p>
        Peaks can still stand out by their δ, but chance now decides which way is uphill. It puts{' '}
        <b>{counted(misplaced(scene), 'point')}</b> on another hill than a good radius does.
      </p>
      <TryIt>Shrink the disc until the peaks are lost too. Then widen it slowly.</TryIt>
      <CutoffKnob scene={scene} />
    </WithDisc>
  );
}

function TooLarge({ scene }: { scene: Scene }) {
  const share = (100 * scene.result.analysis.neighbours) / scene.points.length;
  return (
    <WithDisc scene={scene}>
      <p>A huge disc covers several hills at once. The valleys fill up, and one broad hill is left in the middle.</p>
      <p>
        A disc now holds <b>{short(share)}%</b> of the points on average. A good start is 2%, which is the app’s default
        for this many points.
      </p>
      <TryIt>Shrink the disc to about 2%.</TryIt>
      <CutoffKnob scene={scene} />
    </WithDisc>
  );
}

function Smooth({ scene }: { scene: Scene }) {
  return (
    <WithDisc scene={scene}>
      <p>
        The <b>Gaussian</b> density lets near points count more than far ones, so ties all but vanish. <b>k nearest</b>{' '}
        needs no radius: a point is dense if its k neighbours are close.
      </p>
      <TryIt>Switch between the three, and point at ρ below to see each one’s sum.</TryIt>
      <DensityKnob scene={scene} />
      <NeighboursKnob scene={scene} />
    </WithDisc>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  return (
    <WithDisc scene={scene}>
      <p>
        This radius is badly chosen. Find one that brings back the {counted(scene.reference.centers.length, 'hill')}.
      </p>
      <CutoffKnob scene={scene} />
      <Goal scene={scene} judge={judgeCutoff} />
    </WithDisc>
  );
}

export const cutoff: Lesson = {
  title: 'Radius',
  steps: [
    { title: 'When d_cut is too small', data: 'touching', settings: times(0.1), Slide: TooSmall },
    { title: 'When d_cut is too large', data: 'touching', settings: times(4), Slide: TooLarge },
    { title: 'Smoother densities', data: 'touching', settings: times(0.7, 'gaussian'), Slide: Smooth },
    { title: 'Your turn: set the radius', data: 'touching', settings: times(5.5), Slide: Exercise },
  ],
};
