import { useMemo, useState } from 'react';
import { counted } from '../../../table/wording';
import { NumberField } from '../../controls/NumberField';
import type { Frame } from '../../plot/use-zoom';
import { Answers, useQuiz } from '../Exercise';
import { byDensity } from '../facts';
import { Field, Key } from '../pictures/Field';
import { ACCENT, byRho, denserThan, PALE, WARM } from '../pictures/looks';
import { AnswerMarks, Arrows, Disc, Reach, Ring } from '../pictures/marks';
import { Player, usePlayback } from '../Player';
import { parentQuestion } from '../questions';
import { Figure } from '../Readout';
import type { Lesson, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useLearn, useShownPoint } from '../store';
import { RHO_LEGEND } from './density';

export const DENSER_LEGEND = (
  <>
    <Key colour={ACCENT}>denser than the orange point</Key>
    <Key colour={PALE}>less dense</Key>
  </>
);

/** The lowest peak, whose search for a denser point has the most to pass. */
export const lowestPeak = ({ reference }: Scene): number => reference.centers.at(-1)!;

function NotEnough({ scene }: { scene: Scene }) {
  const { centers, labels } = scene.reference;
  const [count, setCount] = useState(centers.length);
  const top = byDensity(scene).slice(0, count);
  const hills = new Set(top.map((point) => labels[point])).size;
  const shown = useShownPoint();
  const rings = (frame: Frame) => (
    <>
      {top.map((point) => (
        <Ring key={point} at={frame.at(point)} className="ring goal" />
      ))}
      <Ring at={frame.at(shown)} className="ring quiet" />
    </>
  );
  return (
    <Slide
      scene={scene}
      numbers={['rho']}
      picture={
        <Field
          scene={scene}
          label="The points, with the densest ringed"
          look={byRho(scene)}
          over={rings}
          legend={RHO_LEGEND}
        />
      }
    >
      <p>
        Why not take the densest points as the peaks? Because the shoulder of a high hill can be above the top of a low
        one.
      </p>
      <p role="status">
        The points in solid rings are the {top.length} densest. They lie on{' '}
        <b>
          {hills} of {counted(centers.length, 'hill')}
        </b>
        .
      </p>
      <TryIt>How many does it take to reach every hill?</TryIt>
      <NumberField label="Densest points" value={count} min={1} integer onChange={setCount} />
      <input
        type="range"
        aria-label="Densest points slider"
        min={1}
        max={scene.points.length}
        value={count}
        onChange={(event) => setCount(event.target.valueAsNumber)}
      />
    </Slide>
  );
}

function Searching({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  const pinned = useLearn((state) => state.pinned);
  const playback = usePlayback(2, pinned);
  const look = useMemo(() => denserThan(scene, point), [scene, point]);
  const circle = (frame: Frame) =>
    point === pinned && playback.progress < 1 ? (
      <Disc
        frame={frame}
        at={frame.at(point)}
        radius={playback.progress * scene.tree.delta[point]}
        className="ball reach"
      />
    ) : (
      <Reach scene={scene} frame={frame} point={point} />
    );
  return (
    <Slide
      scene={scene}
      numbers={['rho', 'parent', 'delta']}
      picture={
        <Field
          scene={scene}
          label="A circle that reaches a denser point"
          look={look}
          over={circle}
          legend={DENSER_LEGEND}
        />
      }
    >
      <p>
        Let a circle grow from a point until it meets a denser one. That is its <b>parent</b>, and the radius is its{' '}
        <b>distance δ</b> (“delta”).
      </p>
      <p>
        The orange point has <Figure symbol="δ" scene={scene} quantity="delta" point={point} />.
      </p>
      <TryIt>Compare a point on a slope with the top of its hill. Which has to look farther?</TryIt>
      <Player label="Circle" playback={playback} steps={50} />
    </Slide>
  );
}

function AllArrows({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  const look = useMemo(() => byRho(scene), [scene]);
  const arrows = (frame: Frame) => (
    <>
      <Arrows scene={scene} frame={frame} from={scene.points} />
      <Arrows scene={scene} frame={frame} from={scene.reference.centers} className="arrows bold" colour={WARM} />
    </>
  );
  const legend = (
    <Key colour={WARM} shape="line">
      from a peak
    </Key>
  );
  return (
    <Slide
      scene={scene}
      numbers={['rho', 'parent', 'delta']}
      picture={
        <Field
          scene={scene}
          label="An arrow from each point to its parent"
          look={look}
          under={arrows}
          over={(frame) => <Ring at={frame.at(point)} />}
          legend={legend}
        />
      }
    >
      <p>
        Draw an arrow from each point to its parent. On a slope the arrows are short, since uphill is next door. From a
        peak the arrow must cross a valley to a higher hill.
      </p>
      <p>
        The densest point of all has nowhere to go: its δ is{' '}
        <Figure scene={scene} quantity="delta" point={scene.tree.ranked[0]} />.
      </p>
      <TryIt>Find a long arrow that does not start at a peak. What is its ρ?</TryIt>
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, parentQuestion);
  const { question } = quiz;
  const point = question?.point ?? -1;
  const look = (each: number) => (each === point ? { colour: WARM } : byRho(scene)(each));
  const marks = (frame: Frame) => (
    <>
      {quiz.solved && <Reach scene={scene} frame={frame} point={point} />}
      <AnswerMarks quiz={quiz} at={frame.at} awayFrom={frame.at(point)} />
    </>
  );
  return (
    <Slide
      scene={scene}
      picture={
        <Field scene={scene} label="The points, with three lettered" look={look} over={marks} legend={RHO_LEGEND} />
      }
    >
      <Answers quiz={quiz}>
        {question && (
          <p>
            The orange point has <Figure scene={scene} quantity="rho" symbol="ρ" point={point} />. A, B and C have ρ ={' '}
            {question.answers.map((answer, i) => (
              <span key={i}>
                {i > 0 && ', '}
                <Figure scene={scene} quantity="rho" point={answer.point!} />
              </span>
            ))}
            . Which is its parent?
          </p>
        )}
      </Answers>
    </Slide>
  );
}

export const parent: Lesson = {
  title: 'Parents',
  steps: [
    { title: 'Density is not enough', data: 'hills', Slide: NotEnough },
    { title: 'The nearest denser point', data: 'hills', point: lowestPeak, Slide: Searching },
    { title: 'Every arrow points uphill', data: 'hills', Slide: AllArrows },
    { title: 'Your turn: find the parent', data: 'hills', Slide: Exercise },
  ],
};
