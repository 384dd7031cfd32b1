import { type ReactNode, useMemo, useState } from 'react';
import { PARENT_SEARCHES, SEARCH_IDS, type SearchId } from '../../../engine/parent-searches/catalogue';
import { type Move, RankedPoints } from '../../../engine/parent-searches/search';
import { counted } from '../../../table/wording';
import { Choice } from '../../controls/Choice';
import type { Frame } from '../../plot/use-zoom';
import { Answers, LETTERS, useQuiz } from '../Exercise';
import { Field, Key } from '../pictures/Field';
import { ACCENT, denserThan, plain, PLAIN, WARM } from '../pictures/looks';
import { Cell, Disc, Letter, linePath, Reach, Ring } from '../pictures/marks';
import { Player, usePlayback } from '../Player';
import { pruningQuestion } from '../questions';
import type { Lesson, Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useLearn } from '../store';
import { DENSER_LEGEND, lowestPeak } from './parent';
import { Race } from './race';

const SEARCHES = SEARCH_IDS.map((id): [SearchId, string] => [id, PARENT_SEARCHES[id].title]);

const BOX_LEGEND = (
  <>
    <Key colour={ACCENT}>denser</Key>
    <Key colour={ACCENT} shape="box">
      opened
    </Key>
    <Key colour={PLAIN} shape="box">
      skipped: too far
    </Key>
    <Key colour={WARM} shape="box">
      skipped: nothing denser
    </Key>
  </>
);

function Moves({ frame, point, moves, rows }: { frame: Frame; point: number; moves: Move[]; rows: Int32Array }) {
  const at = frame.at(point);
  const last = moves.at(-1);
  const lineTo = (rank: number): string => linePath(at, frame.at(rows[rank]));
  return (
    <>
      {moves.map(
        (move, i) =>
          move.kind !== 'measure' && (
            <Cell key={i} frame={frame} box={move.box} className={move === last ? `${move.kind} latest` : move.kind} />
          ),
      )}
      <path className="spokes" d={moves.map((move) => (move.kind === 'measure' ? lineTo(move.point) : '')).join('')} />
      <Disc frame={frame} at={at} radius={last?.radius ?? Infinity} className="ball reach" />
    </>
  );
}

/** Plays one search for the pinned point's parent. */
function Query({ scene, search, children }: { scene: Scene; search: SearchId; children: ReactNode }) {
  const point = useLearn((state) => state.pinned);
  const ranked = useMemo(() => {
    const points = new RankedPoints(scene.data.points, scene.tree.rho, point);
    PARENT_SEARCHES[search].run(points);
    return points;
  }, [scene, search, point]);
  const { moves, rows } = ranked;
  const playback = usePlayback(Math.min(8, 0.25 * moves.length + 0.25), ranked);
  const made = moves.slice(0, Math.round(playback.progress * moves.length));
  const measured = made.filter(({ kind }) => kind === 'measure').length;
  const skipped = made.filter(({ kind }) => kind === 'far' || kind === 'sparse').length;
  const look = useMemo(() => denserThan(scene, point), [scene, point]);
  const picture = (
    <Field
      scene={scene}
      label="One search for a parent"
      look={look}
      legend={search === 'brute' ? DENSER_LEGEND : BOX_LEGEND}
      under={(frame) => <Moves frame={frame} point={point} moves={made} rows={rows} />}
      over={(frame) => (
        <>
          {playback.progress === 1 && <Reach scene={scene} frame={frame} point={point} />}
          <Ring at={frame.at(point)} />
        </>
      )}
    />
  );
  return (
    <Slide scene={scene} numbers={['rho', 'parent', 'delta']} picture={picture}>
      {children}
      <Player label="Search" playback={playback} steps={Math.max(1, moves.length)} />
      <p className="tally">
        <b>{counted(measured, 'distance')}</b> for {counted(ranked.watched, 'denser point')}
        {search !== 'brute' && `; ${skipped} ${skipped === 1 ? 'box' : 'boxes'} skipped`}
      </p>
    </Slide>
  );
}

function BruteForce({ scene }: { scene: Scene }) {
  return (
    <Query scene={scene} search="brute">
      <p>The plain way to find a parent is to measure the way to every denser point, and keep the nearest.</p>
      <p>For n points that makes n(n − 1)/2 distances. For a million, it is half a trillion.</p>
      <TryIt>Click a sparse point. Its parent is next door, yet look at the work.</TryIt>
    </Query>
  );
}

function Pruning({ scene }: { scene: Scene }) {
  const [search, setSearch] = useState<SearchId>('upward');
  return (
    <Query scene={scene} search={search}>
      <p>
        A <b>k-d tree</b> packs the points into boxes within boxes. A box can be skipped whole if it lies outside the
        best circle so far, or holds nothing denser.
      </p>
      <TryIt>Click other points, and try the other searches.</TryIt>
      <Choice label="Way" value={search} options={SEARCHES} onChange={setSearch} />
      <p className="note">{PARENT_SEARCHES[search].idea}</p>
    </Query>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  const quiz = useQuiz(scene, pruningQuestion);
  const { question } = quiz;
  const marks = (frame: Frame) =>
    question && (
      <>
        <Disc
          frame={frame}
          at={frame.at(question.point)}
          radius={scene.distance(question.point, question.found)}
          className="ball reach"
        />
        <path className="tether" d={linePath(frame.at(question.point), frame.at(question.found))} />
        <Ring at={frame.at(question.point)} />
        {question.answers.map(({ box }, i) => (
          <g key={i}>
            <Cell frame={frame} box={box!} className="latest" />
            <Letter at={[frame.x(box!.high[0]) + 3, frame.y(box!.high[1]) - 3]} bare onClick={() => quiz.choose(i)}>
              {LETTERS[i]}
            </Letter>
          </g>
        ))}
      </>
    );
  return (
    <Slide
      scene={scene}
      picture={
        <Field
          scene={scene}
          label="A search with three boxes left"
          look={question ? denserThan(scene, question.point) : plain}
          over={marks}
          legend={DENSER_LEGEND}
        />
      }
    >
      <Answers quiz={quiz}>
        <p>
          The search from the orange point has found a denser one at the circle’s edge. Which of these three boxes must
          it still open?
        </p>
      </Answers>
    </Slide>
  );
}

export const speed: Lesson = {
  title: 'Speed',
  steps: [
    { title: 'The slow way', data: 'blobs', point: lowestPeak, Slide: BruteForce },
    { title: 'Skip whole boxes', data: 'blobs', point: lowestPeak, Slide: Pruning },
    { title: 'The race', data: 'hundred', Slide: Race },
    { title: 'Your turn: prune', data: 'blobs', Slide: Exercise },
  ],
};
