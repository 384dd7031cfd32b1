import { useMemo } from 'react';
import { counted } from '../../../table/wording';
import { colourOf, usePalette } from '../../plot/use-palette';
import type { Frame } from '../../plot/use-zoom';
import { Answers, useQuiz } from '../Exercise';
import { chainFrom, clusterOf } from '../facts';
import { CountKnob } from '../Knobs';
import { Field, Key } from '../pictures/Field';
import { byCluster, PALE, plain, WARM } from '../pictures/looks';
import { AnswerMarks, Arrows, between, linePath, Ring } from '../pictures/marks';
import { Player, usePlayback } from '../Player';
import { labelQuestion } from '../questions';
import { ALL_NUMBERS, Figure } from '../Readout';
import type { Lesson, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';

const followers = ({ points, result }: Scene): number[] =>
  points.filter((point) => !result.clusters.centers.includes(point));

const centerRings = ({ result }: Scene, frame: Frame) =>
  Array.from(result.clusters.centers, (center) => <Ring key={center} at={frame.at(center)} className="ring goal" />);

function Cutting({ scene }: { scene: Scene }) {
  const palette = usePalette();
  const shown = useShownPoint();
  const { centers } = scene.result.clusters;
  const look = (point: number) =>
    centers.includes(point) ? { colour: colourOf(scene.result, palette, point), size: 1.5 } : plain(point);
  const arrows = (frame: Frame) => (
    <>
      <Arrows scene={scene} frame={frame} from={followers(scene)} />
      <Arrows scene={scene} frame={frame} from={centers} className="arrows cut" />
      <Ring at={frame.at(shown)} className="ring quiet" />
      {centerRings(scene, frame)}
    </>
  );
  const legend = (
    <Key colour={WARM} shape="line">
      cut
    </Key>
  );
  return (
    <Slide
      scene={scene}
      numbers={ALL_NUMBERS}
      picture={
        <Field
          scene={scene}
          label="The arrows, with those from centers cut"
          look={look}
          under={arrows}
          legend={legend}
        />
      }
    >
      <p>All arrows together form one tree, with the densest point as its root.</p>
      <p>
        Making a point a center cuts its arrow. The tree falls into <b>{counted(centers.length, 'piece')}</b>, and the
        pieces are the clusters.
      </p>
      <TryIt>Add a center, and see which arrow goes.</TryIt>
      <CountKnob scene={scene} />
    </Slide>
  );
}

function Flowing({ scene }: { scene: Scene }) {
  const palette = usePalette();
  const point = useShownPoint();
  const { points, tree, result } = scene;
  const depths = useMemo(() => points.map((each) => chainFrom(scene, each).length - 1), [scene, points]);
  const deepest = Math.max(1, ...depths);
  const playback = usePlayback(Math.min(7, 0.7 * deepest));
  const front = playback.progress * deepest;
  const reached = Math.floor(front + 1e-9);
  const look = useMemo(
    () => (each: number) => (depths[each] <= reached ? byCluster(scene, palette)(each) : { colour: PALE }),
    [scene, palette, depths, reached],
  );
  const streams = (frame: Frame) => (
    <>
      <Arrows scene={scene} frame={frame} from={followers(scene).filter((each) => depths[each] > reached)} />
      {Array.from(result.clusters.centers, (center, label) => {
        const wet = points.filter(
          (each) => depths[each] > 0 && depths[each] < front + 1 && clusterOf(scene, each) === label,
        );
        const lines = wet.map((each) => {
          const from = frame.at(tree.parent[each]);
          return linePath(from, between(from, frame.at(each), Math.min(1, front + 1 - depths[each])));
        });
        return <path key={center} className="stream" d={lines.join('')} stroke={colourOf(result, palette, center)} />;
      })}
      {centerRings(scene, frame)}
    </>
  );
  const chain = (frame: Frame) =>
    playback.progress === 1 && (
      <>
        <Arrows scene={scene} frame={frame} from={chainFrom(scene, point).slice(0, -1)} className="arrows bold" />
        <Ring at={frame.at(point)} />
      </>
    );
  return (
    <Slide
      scene={scene}
      numbers={ALL_NUMBERS}
      picture={
        <Field scene={scene} label="Labels spreading from the centers" look={look} under={streams} over={chain} />
      }
    >
      <p>
        Each center hands its label to the points whose parent it is, and they hand it on. One pass from dense to sparse
        labels everything, with nothing to iterate.
      </p>
      <p>
        The point in the orange ring ends up in cluster <Figure scene={scene} quantity="cluster" point={point} />. No
        distance is measured for this, which is why clusters follow a drag at once.
      </p>
      <TryIt>Step through the flow, then point at a dot to trace its label back.</TryIt>
      <Player label="Flow" playback={playback} steps={deepest} />
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, labelQuestion);
  const palette = usePalette();
  const point = quiz.question?.point;
  const look = quiz.solved
    ? byCluster(scene, palette)
    : (each: number) => (each === point ? { colour: WARM, size: 1.3 } : plain(each));
  const marks = (frame: Frame) =>
    point !== undefined && (
      <>
        {quiz.solved && (
          <Arrows scene={scene} frame={frame} from={chainFrom(scene, point).slice(0, -1)} className="arrows bold" />
        )}
        <Ring at={frame.at(point)} />
        <AnswerMarks quiz={quiz} at={frame.at} />
      </>
    );
  const arrows = (frame: Frame) => <Arrows scene={scene} frame={frame} from={followers(scene)} />;
  return (
    <Slide
      scene={scene}
      picture={
        <Field scene={scene} label="The arrows, with centers lettered" look={look} under={arrows} over={marks} />
      }
    >
      <Answers quiz={quiz}>
        <p>The lettered points are centers. Whose label does the orange point get?</p>
      </Answers>
    </Slide>
  );
}

export const labels: Lesson = {
  title: 'Labels',
  steps: [
    { title: 'Cut the tree', data: 'hills', Slide: Cutting },
    { title: 'Labels flow downhill', data: 'hills', Slide: Flowing },
    { title: 'Your turn: follow the arrows', data: 'hills', Slide: Exercise },
  ],
};
