import { useMemo, useState } from 'react';
import { counted } from '../../../table/wording';
import { usePalette } from '../../plot/use-palette';
import type { Frame } from '../../plot/use-zoom';
import { Goal, LETTERS, NoExercise } from '../Exercise';
import { RhoMinKnob } from '../Knobs';
import { AppPlots } from '../pictures/AppPlots';
import { Field, Key } from '../pictures/Field';
import { byCluster, PLAIN } from '../pictures/looks';
import { Letter, Ring } from '../pictures/marks';
import { judgeNoise, noisePair } from '../questions';
import { ALL_NUMBERS } from '../Readout';
import type { Lesson, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';

function Noise({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} />}>
      <p>
        Every point’s parents lead to a center, so even the farthest stray gets a label. To set such points apart, call
        all with a density below ρmin <b>noise</b>.
      </p>
      <p>
        A parent is never less dense than its child. So noise eats a cluster from its sparsest points up, and no point
        that stays loses its way to the center.
      </p>
      <TryIt>Raise ρmin until the background turns grey.</TryIt>
      <RhoMinKnob scene={scene} />
    </Slide>
  );
}

function Halo({ scene }: { scene: Scene }) {
  const palette = usePalette();
  const point = useShownPoint();
  const [shown, setShown] = useState(true);
  const look = useMemo(() => byCluster(scene, palette, shown), [scene, palette, shown]);
  const count = scene.halo!.reduce((sum, each) => sum + each, 0);
  const legend = (
    <>
      <Key colour={PLAIN}>core</Key>
      <Key colour={PLAIN} shape="hollow">
        halo
      </Key>
    </>
  );
  return (
    <Slide
      scene={scene}
      numbers={ALL_NUMBERS}
      picture={
        <Field
          scene={scene}
          label="Clusters, with their halos hollow"
          look={look}
          over={(frame) => <Ring at={frame.at(point)} />}
          legend={legend}
        />
      }
    >
      <p>
        Where clusters touch, labels are less sure. Find a cluster’s highest pass: the densest pair of points within
        d_cut that has one of them in another cluster.
      </p>
      <p>
        All of the cluster below that pair’s mean ρ is its <b>halo</b>: here <b>{counted(count, 'point')}</b> in all.
        They keep their label. A cluster that touches no other has none.
      </p>
      <TryIt>Click a hollow point, then point at its cluster below.</TryIt>
      <div className="answers">
        <button type="button" className="button" aria-pressed={shown} onClick={() => setShown(!shown)}>
          Show the halo
        </button>
      </div>
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const pair = noisePair(scene);
  const letters = (frame: Frame) =>
    pair?.map((point, i) => (
      <Letter key={point} at={frame.at(point)}>
        {LETTERS[i]}
      </Letter>
    ));
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} over={letters} />}>
      {pair ? (
        <>
          <p>Set ρmin so that A is noise and B stays in its cluster. Point at them to see their densities.</p>
          <RhoMinKnob scene={scene} />
          <Goal scene={scene} judge={judgeNoise} />
        </>
      ) : (
        <NoExercise />
      )}
    </Slide>
  );
}

export const noise: Lesson = {
  title: 'Noise',
  steps: [
    { title: 'Too sparse to belong', data: 'noise', Slide: Noise },
    { title: 'The uncertain fringe', data: 'touching', needsHalo: true, Slide: Halo },
    { title: 'Your turn: clear the background', data: 'noise', Slide: Exercise },
  ],
};
