import { CountKnob, DeltaKnob, DensityKnob, NeighboursKnob, RhoMinKnob } from '../Knobs';
import { AppPlots } from '../pictures/AppPlots';
import { ALL_NUMBERS } from '../Readout';
import type { Lesson, Scene } from '../scene';
import { Slide } from '../Slide';

function Playground({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} withGamma />}>
      <p>
        Measure ρ, find δ, choose the centers, and let the labels flow. Try it on other points under Data: your radius
        and number of clusters then carry into the lessons.
      </p>
      <DensityKnob scene={scene} />
      <DeltaKnob scene={scene} />
      <NeighboursKnob scene={scene} />
      <RhoMinKnob scene={scene} />
      <CountKnob scene={scene} />
    </Slide>
  );
}

export const playground: Lesson = {
  title: 'Playground',
  steps: [{ title: 'All of it together', data: 'unequal', Slide: Playground }],
};
