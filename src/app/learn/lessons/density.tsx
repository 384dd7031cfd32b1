import { useMemo, useState } from 'react';
import { counted } from '../../../table/wording';
import type { Frame } from '../../plot/use-zoom';
import { Answers, useQuiz } from '../Exercise';
import { short } from '../explanations';
import { CutoffKnob } from '../Knobs';
import { Field, Key } from '../pictures/Field';
import { ACCENT, byRho, PALE, plain, WARM } from '../pictures/looks';
import { Disc, Note, Ring, type Spot } from '../pictures/marks';
import { densityQuestion } from '../questions';
import { Figure } from '../Readout';
import type { Lesson, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';

export const RHO_LEGEND = (
  <>
    <Key colour={PALE}>sparse</Key>
    <Key colour={ACCENT}>dense</Key>
  </>
);

/** The disc around a point, or around any spot, with the points in it lit up. */
function CountingDisc({ scene, frame, point, spot }: { scene: Scene; frame: Frame; point: number; spot?: Spot }) {
  const { cutoff, data, points, distance } = scene;
  const at = spot ?? frame.at(point);
  const [x, y] = [frame.x.invert(at[0]), frame.y.invert(at[1])];
  const xy = data.points.data;
  const inside = points.filter(
    (other) => (spot ? Math.hypot(xy[2 * other] - x, xy[2 * other + 1] - y) : distance(point, other)) <= cutoff,
  );
  return (
    <>
      <Disc frame={frame} at={at} radius={cutoff} />
      <path className="spokes" d={inside.map((other) => `M${at}L${frame.at(other)}`).join('')} />
      {!spot && <Ring at={at} />}
      <Note frame={frame} at={[at[0], frame.y(y + cutoff)]} lift={14}>
        {spot ? `${counted(inside.length, 'point')} inside` : `ρ = ${short(scene.tree.rho[point])}: the points inside`}
      </Note>
    </>
  );
}

function Hills({ scene }: { scene: Scene }) {
  const [shown, setShown] = useState(false);
  const { centers } = scene.reference;
  const contours = (frame: Frame) =>
    [...centers].map((center) => (
      <g key={center} className="appearing">
        {[1, 2, 3].map((level) => (
          <Disc
            key={level}
            frame={frame}
            at={frame.at(center)}
            radius={level * 0.7 * scene.cutoff}
            className="ball glow"
          />
        ))}
        <Ring at={frame.at(center)} />
      </g>
    ));
  return (
    <Slide
      scene={scene}
      picture={<Field scene={scene} label="Points in the plane" look={plain} under={shown ? contours : undefined} />}
    >
      <p>
        Think of the points as a landscape that is high where they crowd together. Each hill is a cluster, and its top
        is a <b>density peak</b>.
      </p>
      <p>
        A peak is <b>dense</b>, and it is <b>far from anything denser</b>. Two numbers for each point say just that, and
        the rest follows from them.
      </p>
      <TryIt>Guess where the peaks are, then check. The arrow keys step through the lessons.</TryIt>
      <div className="answers">
        <button type="button" className="button" aria-pressed={shown} onClick={() => setShown(!shown)}>
          Show the peaks
        </button>
      </div>
    </Slide>
  );
}

function Counting({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  const [spot, setSpot] = useState<Spot>();
  const disc = (frame: Frame) => <CountingDisc scene={scene} frame={frame} point={point} spot={spot} />;
  return (
    <Slide
      scene={scene}
      numbers={['rho']}
      picture={
        <Field scene={scene} label="The points, with a disc around one" look={plain} onRoam={setSpot} over={disc} />
      }
    >
      <p>
        Put a disc of radius d_cut on a point, and count the points in it, that one included. The count is its{' '}
        <b>density ρ</b> (“rho”).
      </p>
      <p>
        The ringed point has <Figure symbol="ρ" scene={scene} quantity="rho" point={point} />.
      </p>
      <TryIt>Move the disc from the edge of a hill to its middle. Click a point to keep it.</TryIt>
    </Slide>
  );
}

function Landscape({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  const look = useMemo(() => byRho(scene), [scene]);
  const disc = (frame: Frame) => <CountingDisc scene={scene} frame={frame} point={point} />;
  return (
    <Slide
      scene={scene}
      numbers={['rho']}
      picture={
        <Field scene={scene} label="The points, larger where denser" look={look} over={disc} legend={RHO_LEGEND} />
      }
    >
      <p>
        Do that for every point, and the hills appear. The highest density here is{' '}
        <Figure scene={scene} quantity="rho" point={scene.tree.ranked[0]} />.
      </p>
      <p>Counts are often equal. Then the point that comes first in the data counts as the denser.</p>
      <TryIt>Change the radius. Do the same places stay on top?</TryIt>
      <CutoffKnob scene={scene} />
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, densityQuestion);
  const { point } = quiz.question!;
  const disc = (frame: Frame) =>
    quiz.solved ? (
      <CountingDisc scene={scene} frame={frame} point={point} />
    ) : (
      <Disc frame={frame} at={frame.at(point)} radius={scene.cutoff} />
    );
  const look = (each: number) => (each === point ? { colour: WARM } : plain(each));
  return (
    <Slide
      scene={scene}
      picture={<Field scene={scene} label="The points, with a disc around one" look={look} over={disc} />}
    >
      <Answers quiz={quiz}>
        <p>What is the density ρ of the orange point?</p>
      </Answers>
    </Slide>
  );
}

export const density: Lesson = {
  title: 'Density',
  steps: [
    { title: 'Clusters are hills', data: 'hills', Slide: Hills },
    { title: 'Count the neighbours', data: 'hills', Slide: Counting },
    { title: 'Every point has a height', data: 'hills', Slide: Landscape },
    { title: 'Your turn: count', data: 'hills', Slide: Exercise },
  ],
};
