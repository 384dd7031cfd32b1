import { useMemo } from 'react';
import { counted } from '../../../table/wording';
import type { Frame } from '../../plot/use-zoom';
import { Answers, LETTERS, useQuiz } from '../Exercise';
import { short } from '../explanations';
import { best } from '../facts';
import { DeltaKnob, DeltaMinKnob } from '../Knobs';
import { landscapeOf } from '../landscape';
import { AppPlots } from '../pictures/AppPlots';
import { Key } from '../pictures/Field';
import { ACCENT, PALE, plain, WARM } from '../pictures/looks';
import { AnswerMarks, Note, Ring } from '../pictures/marks';
import { Drop, SideView } from '../pictures/SideView';
import { Player, usePlayback } from '../Player';
import { valleyQuestion } from '../questions';
import { Figure } from '../Readout';
import { byNeighbours, type Lesson, oneCluster, type Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useLearn } from '../store';

const NEIGHBOURS = 16;

/** The densest peak but one. */
function secondPeak(scene: Scene): number {
  const peaks = landscapeOf(scene).valleys.map(({ peak }) => peak);
  return best(peaks, (peak) => scene.tree.rho[peak]) ?? 0;
}

function Unequal({ scene }: { scene: Scene }) {
  const { tree, points, reference } = scene;
  const peak = useMemo(() => secondPeak(scene), [scene]);
  const higher = points.filter((point) => tree.delta[point] > tree.delta[peak]).length;
  const ring = (frame: Frame) => <Ring at={frame.at(peak)} />;
  return (
    <Slide scene={scene} numbers={['rho', 'parent', 'delta']} picture={<AppPlots scene={scene} over={ring} />} handsOn>
      <p>
        One line δmin asks the same distance of every peak. But what is far between two narrow hills is next door on a
        wide one.
      </p>
      <p>
        The ringed peak has only <Figure symbol="δ" scene={scene} quantity="delta" point={peak} />. The graph has{' '}
        <b>{counted(higher, 'point')}</b> above it, for {counted(reference.centers.length, 'hill')}. Only its ρ gives it
        away.
      </p>
      <TryIt>Lower δmin until the narrow hills part. What has become of the wide one?</TryIt>
      <DeltaMinKnob scene={scene} />
    </Slide>
  );
}

const FLOOD_LEGEND = (
  <>
    <Key colour={WARM}>the peak’s island</Key>
    <Key colour={ACCENT}>other land</Key>
    <Key colour={PALE}>under water</Key>
  </>
);

function Flood({ scene }: { scene: Scene }) {
  const { rho } = scene.tree;
  const pinned = useLearn((state) => state.pinned);
  const landscape = useMemo(() => landscapeOf(scene), [scene]);
  const valley = landscape.valleyOf(pinned);
  const playback = usePlayback(3, valley);
  const atSaddle = playback.progress === 1;
  const level = valley ? rho[valley.saddle] * valley.ratio ** (1 - playback.progress) : 0;
  const island = valley && landscape.islandOf(valley.peak, level);
  const look = (point: number) => ({ colour: island?.has(point) ? WARM : rho[point] >= level ? ACCENT : PALE });
  const water = (frame: Frame) =>
    valley && (
      <rect
        className="water"
        y={frame.y(level)}
        width={frame.width}
        height={Math.max(0, frame.height - frame.y(level))}
      />
    );
  const marks = (frame: Frame) =>
    valley && (
      <>
        {atSaddle && <Drop frame={frame} valley={valley} />}
        <Ring at={frame.at(valley.peak)} />
        <Note frame={frame} at={frame.at(valley.peak)} lift={46}>{`peak ρ = ${short(rho[valley.peak])}`}</Note>
        {atSaddle && (
          <Note frame={frame} at={frame.at(valley.saddle)} lift={-26}>{`saddle ρ = ${short(rho[valley.saddle])}`}</Note>
        )}
      </>
    );
  return (
    <Slide
      scene={scene}
      picture={<SideView scene={scene} look={look} under={water} over={marks} legend={FLOOD_LEGEND} />}
    >
      <p>
        Here are the same hills from the side. Flood them, and let the water fall. A peak is an island until the water
        uncovers its <b>saddle</b>, which joins it to a higher hill.
      </p>
      <p role="status">
        {valley ? (
          <>
            This peak is <b>{short(valley.ratio)} times</b> as dense as its saddle. That is its <b>prominence</b>: a
            ratio, so the hill’s width does not matter.
          </>
        ) : (
          'This hill has no saddle: no way leads from it to a higher one.'
        )}
      </p>
      <TryIt>Click a point of the wide hill.</TryIt>
      <Player label="Water" playback={playback} steps={50} />
    </Slide>
  );
}

function BeyondChance({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={['rho', 'parent', 'delta', 'cluster']} picture={<AppPlots scene={scene} />}>
      <p>
        Chance makes bumps too. So δ <b>by valleys</b> sets each peak’s prominence against the most that chance gives in
        a single cloud. Above 1, a peak is beyond chance. Points that are no peak have δ&nbsp;=&nbsp;0.
      </p>
      <p>
        It tries ρ over few neighbours and over many. Where an empty gap takes the place of a saddle, δ says how
        unlikely that gap is.
      </p>
      <TryIt>Switch δ, and watch a peak sink among the strays.</TryIt>
      <DeltaKnob scene={scene} kinds={['direct', 'valley']} />
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, valleyQuestion);
  const { rho } = scene.tree;
  const landscape = useMemo(() => landscapeOf(scene), [scene]);
  const valleys = quiz.question?.answers.map(({ point }) => landscape.valleyOf(point!)!) ?? [];
  const marks = (frame: Frame) => (
    <>
      {quiz.solved && valleys.map((valley) => <Drop key={valley.peak} frame={frame} valley={valley} />)}
      <AnswerMarks quiz={quiz} at={frame.at} />
    </>
  );
  return (
    <Slide scene={scene} picture={<SideView scene={scene} look={plain} over={marks} />}>
      <Answers quiz={quiz}>
        <p>Which of these peaks is the most prominent?</p>
        <p>
          {valleys.map(({ peak, saddle }, i) => (
            <span key={peak}>
              <b>{LETTERS[i]}</b> has ρ = {short(rho[peak])}, its saddle {short(rho[saddle])}.<br />
            </span>
          ))}
        </p>
      </Answers>
    </Slide>
  );
}

const classic = { data: 'unequalHills', settings: byNeighbours(NEIGHBOURS, 'direct'), needsGraph: true } as const;

export const valley: Lesson = {
  title: 'Valleys',
  steps: [
    { title: 'Hills of unequal width', ...classic, selection: oneCluster, point: secondPeak, Slide: Unequal },
    { title: 'How deep is the valley?', ...classic, point: secondPeak, Slide: Flood },
    {
      title: 'Deeper than chance',
      ...classic,
      settings: byNeighbours(NEIGHBOURS, 'valley'),
      selection: () => ({ rhoMin: 0, rule: { deltaMin: 1 } }),
      point: secondPeak,
      Slide: BeyondChance,
    },
    { title: 'Your turn: compare the peaks', ...classic, Slide: Exercise },
  ],
};
