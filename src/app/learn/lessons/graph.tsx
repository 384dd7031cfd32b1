import type { Frame } from '../../plot/use-zoom';
import { Answers, useQuiz } from '../Exercise';
import { type Kind, kindOf } from '../facts';
import { Key } from '../pictures/Field';
import { ACCENT, byRho, type Look, PALE, plain, WARM } from '../pictures/looks';
import { AnswerMarks, linePath, Ring, type Spot } from '../pictures/marks';
import { TwoViews } from '../pictures/TwoViews';
import { Player, usePlayback } from '../Player';
import { graphQuestion } from '../questions';
import { Figure } from '../Readout';
import type { Lesson, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';
import { RHO_LEGEND } from './density';
import { lowestPeak } from './parent';

/** Rings a point in both views, and joins the two. */
const twins = (point: number) => (data: Frame, inGraph: (point: number) => Spot) => (
  <>
    <path className="tether" d={linePath(data.at(point), inGraph(point))} />
    <Ring at={data.at(point)} />
    <Ring at={inGraph(point)} />
  </>
);

function Flight({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  const playback = usePlayback(5);
  return (
    <Slide
      scene={scene}
      numbers={['rho', 'parent', 'delta']}
      picture={
        <TwoViews
          scene={scene}
          look={byRho(scene)}
          progress={playback.progress}
          over={twins(point)}
          legend={RHO_LEGEND}
        />
      }
    >
      <p>
        Each point now has two numbers. Use them as its place: ρ across and δ up. This is the <b>decision graph</b>.
      </p>
      <p>
        The ringed point lands at <Figure symbol="ρ" scene={scene} quantity="rho" point={point} /> and{' '}
        <Figure symbol="δ" scene={scene} quantity="delta" point={point} />. However many columns the data has, this
        graph has two axes.
      </p>
      <TryIt>Pick a point, guess where it will land, and replay the flight.</TryIt>
      <Player label="Flight" playback={playback} steps={100} />
    </Slide>
  );
}

const KINDS: Record<Kind, Look> = {
  peak: { colour: ACCENT, size: 1.6 },
  slope: { colour: PALE },
  stray: { colour: WARM, size: 1.2 },
};

function Kinds({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  return (
    <Slide
      scene={scene}
      numbers={['rho', 'parent', 'delta']}
      picture={<TwoViews scene={scene} look={(each) => KINDS[kindOf(scene, each)]} over={twins(point)} />}
    >
      <ul className="kinds">
        <li>
          <Key colour={ACCENT}>
            <b>Peaks</b> are dense and far from anything denser: high up, towards the right.
          </Key>
        </li>
        <li>
          <Key colour={PALE}>
            <b>Slopes</b> have a denser point next door: along the bottom.
          </Key>
        </li>
        <li>
          <Key colour={WARM}>
            <b>Strays</b> are far from everything, and sparse: up the left edge.
          </Key>
        </li>
      </ul>
      <TryIt>Point at a dot on either side to find its twin on the other.</TryIt>
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, graphQuestion);
  const point = quiz.question?.point;
  const marks = (data: Frame, inGraph: (point: number) => Spot) =>
    point !== undefined && (
      <>
        {quiz.solved ? twins(point)(data, inGraph) : <Ring at={data.at(point)} />}
        <AnswerMarks quiz={quiz} at={inGraph} />
      </>
    );
  return (
    <Slide scene={scene} picture={<TwoViews scene={scene} look={plain} over={marks} />}>
      <Answers quiz={quiz}>
        <p>One point is ringed in the data. Where is it in the decision graph?</p>
      </Answers>
    </Slide>
  );
}

export const graph: Lesson = {
  title: 'Decision graph',
  steps: [
    { title: 'From the data to the graph', data: 'hills', point: lowestPeak, Slide: Flight },
    { title: 'Three kinds of point', data: 'hills', point: lowestPeak, Slide: Kinds },
    { title: 'Your turn: read the graph', data: 'hills', Slide: Exercise },
  ],
};
