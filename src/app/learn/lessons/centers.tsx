import { Goal } from '../Exercise';
import { CountKnob, DeltaMinKnob } from '../Knobs';
import { AppPlots } from '../pictures/AppPlots';
import { judgeCenters } from '../questions';
import { ALL_NUMBERS, Figure } from '../Readout';
import { type Lesson, oneCluster, type Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { lowestPeak } from './parent';

function ByDelta({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={['rho', 'parent', 'delta']} picture={<AppPlots scene={scene} />} handsOn>
      <p>
        Now you decide. Every point above the line δmin becomes a <b>center</b>, and each center gets a cluster. These
        are the same plots as in the Cluster view.
      </p>
      <p>A wide empty band under the peaks means that the exact height of the line does not matter.</p>
      <TryIt>Drag δmin down, past one peak after another. Then go too far.</TryIt>
      <DeltaMinKnob scene={scene} />
    </Slide>
  );
}

function ByGamma({ scene }: { scene: Scene }) {
  const { ranked } = scene.tree;
  const count = scene.result.clusters.centers.length;
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} withGamma />} handsOn>
      <p>
        The <b>score γ</b> (“gamma”) is ρ × δ, which is large only if both are. Rank the points by it, and cut where it
        drops.
      </p>
      {count > 0 && count < ranked.length && (
        <p>
          At your cut it goes from <Figure scene={scene} quantity="gamma" point={ranked[count - 1]} /> to{' '}
          <Figure scene={scene} quantity="gamma" point={ranked[count]} />.
        </p>
      )}
      <TryIt>In the ranked plot, click the last point before the drop.</TryIt>
      <CountKnob scene={scene} />
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} />} handsOn>
      <TryIt>Give every hill one center, and no more. Drag δmin, or click points in the graph.</TryIt>
      <DeltaMinKnob scene={scene} />
      <Goal scene={scene} judge={judgeCenters} />
    </Slide>
  );
}

export const centers: Lesson = {
  title: 'Centers',
  steps: [
    { title: 'Choose the centers', data: 'blobs', selection: oneCluster, point: lowestPeak, Slide: ByDelta },
    {
      title: 'Or rank them',
      data: 'blobs',
      selection: () => ({ rhoMin: 0, rule: { clusters: 2 } }),
      point: lowestPeak,
      Slide: ByGamma,
    },
    { title: 'Your turn: find every hill', data: 'unequal', selection: oneCluster, Slide: Exercise },
  ],
};
