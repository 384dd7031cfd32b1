import type { ReactNode } from 'react';
import type { PeakSettings } from '../../../analysis/settings/schema';
import type { Frame } from '../../plot/use-zoom';
import { Answers, useQuiz } from '../Exercise';
import { best, walkFrom } from '../facts';
import { CountKnob, DeltaKnob, NeighboursKnob } from '../Knobs';
import { AppPlots } from '../pictures/AppPlots';
import { Field, Key } from '../pictures/Field';
import { ACCENT, PALE, plain, WARM } from '../pictures/looks';
import { Arrows, linePath, Ring, Walk } from '../pictures/marks';
import { pathQuestion } from '../questions';
import { ALL_NUMBERS, Figure } from '../Readout';
import type { Lesson, Reference, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';

const DISTANCES = ['direct', 'path'] as const;

/** With k = 1, a hop weighs exactly its length. */
const alongPaths = ({ cutoff, tree }: Reference): PeakSettings => ({
  density: 'cutoff',
  cutoff,
  delta: 'path',
  k: Math.min(1, tree.rho.length - 1),
});

/** The point that looks most like a peak in a straight line, and is none along the data. */
const falsePeak = ({ reference, tree }: Scene): number =>
  best(reference.tree.ranked.subarray(1, 10), (point) => reference.tree.delta[point] / tree.delta[point]) ?? 0;

function Links({ scene, over, legend }: { scene: Scene; over: (frame: Frame) => ReactNode; legend?: ReactNode }) {
  const { from = [], to = [] } = scene.spanning ?? {};
  const links = (frame: Frame) => (
    <path
      className="links"
      d={Array.from(from, (point, edge) => linePath(frame.at(point), frame.at(to[edge]))).join('')}
    />
  );
  return (
    <Field scene={scene} label="A walk from point to point" look={plain} under={links} over={over} legend={legend} />
  );
}

function Failing({ scene }: { scene: Scene }) {
  const jumps = (frame: Frame) => (
    <Arrows
      scene={scene}
      frame={frame}
      from={scene.points.filter((point) => scene.tree.delta[point] > 2 * scene.cutoff)}
      className="arrows bold thin"
    />
  );
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} over={jumps} />}>
      <p>A ring is a ridge with no single top. Each chance bump on it looks like a peak.</p>
      <p>
        Worse, δ is measured in a straight line. The long arrows show how a bump’s nearest denser point is often across
        the gap, in another ring.
      </p>
      <TryIt>Try any number of centers. None gives each ring a colour of its own.</TryIt>
      <CountKnob scene={scene} />
    </Slide>
  );
}

function Walking({ scene }: { scene: Scene }) {
  const point = useShownPoint();
  const walk = (frame: Frame) => (
    <>
      <Walk scene={scene} frame={frame} point={point} />
      <Ring at={frame.at(point)} />
    </>
  );
  const legend = (
    <>
      <Key colour={PALE} shape="line">
        shortest links
      </Key>
      <Key colour={ACCENT} shape="line">
        the walk
      </Key>
      <Key colour={WARM} shape="line">
        its longest hop
      </Key>
    </>
  );
  return (
    <Slide
      scene={scene}
      numbers={['rho', 'parent', 'delta']}
      picture={<Links scene={scene} over={walk} legend={legend} />}
    >
      <p>
        Go to a denser point as on stepping stones, by the route whose longest hop is shortest. That hop is the{' '}
        <b>path δ</b>.
      </p>
      <p>
        For the ringed point it is <Figure scene={scene} quantity="delta" point={point} />, where the direct δ, in a
        straight line, was <Figure scene={scene} quantity="direct" point={point} />. Along a ring all hops are short.
        Only its densest point has to jump a gap.
      </p>
      <TryIt>Point along a ring. Can you find the one that must jump?</TryIt>
    </Slide>
  );
}

function Mended({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} />}>
      <p>
        With path δ, the bumps sink to the bottom of the graph. One point stands out for each connected shape, whatever
        its form.
      </p>
      <p>A larger k makes hops through sparse places count as longer, so that a few strays cannot build a bridge.</p>
      <TryIt>Switch δ back and forth.</TryIt>
      <DeltaKnob scene={scene} kinds={DISTANCES} />
      <NeighboursKnob scene={scene} />
    </Slide>
  );
}

function Price({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={ALL_NUMBERS} picture={<AppPlots scene={scene} withGamma />}>
      <p>
        Path δ needs a gap. Where clusters touch, short hops lead from one into the next, and the peaks sink into the
        crowd. The graph no longer says how many there are.
      </p>
      <p>So use the direct δ for hills that touch, and path δ for long or hollow shapes that do not.</p>
      <TryIt>Switch δ to a straight line, and watch the drop in γ come back.</TryIt>
      <DeltaKnob scene={scene} kinds={DISTANCES} />
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, pathQuestion);
  const point = quiz.question?.point;
  const walk = (frame: Frame) =>
    point !== undefined && (
      <>
        <path className="tether" d={linePath(frame.at(point), frame.at(walkFrom(scene, point).at(-1)!.to))} />
        <Walk scene={scene} frame={frame} point={point} untold={!quiz.solved} />
        <Ring at={frame.at(point)} />
      </>
    );
  return (
    <Slide scene={scene} picture={<Links scene={scene} over={walk} />}>
      <Answers quiz={quiz}>
        <p>This is a best walk from the point in the orange ring to a denser one. What is its path δ?</p>
      </Answers>
    </Slide>
  );
}

export const path: Lesson = {
  title: 'Path δ',
  steps: [
    { title: 'Where the classic method fails', data: 'rings', Slide: Failing },
    { title: 'Walk, don’t fly', data: 'rings', settings: alongPaths, point: falsePeak, Slide: Walking },
    { title: 'One peak for each shape', data: 'rings', settings: alongPaths, Slide: Mended },
    { title: 'What it costs', data: 'touching', settings: alongPaths, Slide: Price },
    { title: 'Your turn: measure a walk', data: 'rings', settings: alongPaths, Slide: Exercise },
  ],
};
