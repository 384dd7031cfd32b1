import { useMemo, useState } from 'react';
import { formatNumber } from '../../../figures/axis';
import { usePalette } from '../../plot/use-palette';
import type { Frame } from '../../plot/use-zoom';
import { Goal } from '../Exercise';
import { type Quantity, short } from '../explanations';
import { DeltaKnob, DeltaMinKnob } from '../Knobs';
import { crossing, type Link, linksOf, shuffled, typicalDistances } from '../neighbour-links';
import { AppPlots } from '../pictures/AppPlots';
import { Field, Key } from '../pictures/Field';
import { byCluster, PALE } from '../pictures/looks';
import { linePath, Ring } from '../pictures/marks';
import { judgeGroups } from '../questions';
import { byNeighbours, type Lesson, oneCluster, type Scene } from '../scene';
import { Slide, TryIt } from '../Slide';
import { useShownPoint } from '../store';

const NEIGHBOURS = 15;
const NUMBERS: Quantity[] = ['rho', 'parent', 'delta', 'cluster'];

function AllFar({ scene }: { scene: Scene }) {
  const { nearest, any } = useMemo(() => typicalDistances(scene), [scene]);
  return (
    <Slide scene={scene} numbers={NUMBERS} picture={<AppPlots scene={scene} />} handsOn>
      <p>
        Each point is a passage of text, and its 26 columns say how often each letter occurs. The picture shows the two
        directions of widest spread, but ρ and δ use all 26.
      </p>
      <p>
        Small differences add up over the columns. A typical point’s nearest neighbour is <b>{short(nearest)}</b> away,
        and a random point only <b>{short(any)}</b>. So every δ is large, and peaks sink into the crowd.
      </p>
      <TryIt>There are four languages. Can you find their four peaks?</TryIt>
    </Slide>
  );
}

const STRONG = 'var(--text)';
const LEGEND = (
  <>
    <Key colour={PALE} shape="line">
      within a group
    </Key>
    <Key colour={STRONG} shape="line">
      between groups
    </Key>
  </>
);

function Counting({ scene }: { scene: Scene }) {
  const palette = usePalette();
  const point = useShownPoint();
  const [isShuffled, setShuffled] = useState(false);
  const [real, byChance] = useMemo(
    () => [linksOf(scene), shuffled(linksOf(scene))].map((all) => ({ all, across: crossing(scene, all) })),
    [scene],
  );
  const { all, across } = isShuffled ? byChance : real;
  const look = useMemo(() => byCluster(scene, palette), [scene, palette]);
  const lines = (frame: Frame, links: Link[], className: string) => (
    <path className={className} d={links.map(([from, to]) => linePath(frame.at(from), frame.at(to))).join('')} />
  );
  const under = (frame: Frame) => (
    <>
      {lines(frame, all, 'links faint')}
      {lines(frame, across, isShuffled ? 'links crossing many' : 'links crossing')}
    </>
  );
  const over = (frame: Frame) => (
    <>
      {lines(
        frame,
        all.filter(([from]) => from === point),
        'walk own',
      )}
      <Ring at={frame.at(point)} />
    </>
  );
  return (
    <Slide
      scene={scene}
      picture={
        <Field
          scene={scene}
          label="Links from each point to its nearest neighbours"
          look={look}
          under={under}
          over={over}
          legend={LEGEND}
        />
      }
    >
      <p>
        Distances blur, but their order still tells. <b>Link</b> each point to its {scene.graph?.k ?? 0} nearest
        neighbours. The colours are groups whose links mostly stay inside.
      </p>
      <p>
        Of {formatNumber(real.all.length)} links, <b>{formatNumber(real.across.length)}</b> lead to another group. Deal
        their ends out by chance, and <b>{formatNumber(byChance.across.length)}</b> do.
      </p>
      <TryIt>Point at a dot to see its links. Then shuffle them.</TryIt>
      <div className="answers">
        <button type="button" className="button" aria-pressed={isShuffled} onClick={() => setShuffled(!isShuffled)}>
          Shuffle the links
        </button>
      </div>
    </Slide>
  );
}

function Separation({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={NUMBERS} picture={<AppPlots scene={scene} />}>
      <p>
        δ <b>by links</b> starts from small groups, and joins the best linked first. At each join, the less dense
        group’s top gets a δ: the links that would cross a single cloud, divided by those that cross here. Near
        neighbours count for more.
      </p>
      <p>
        One cloud seldom gets above 2 or so. The Cluster view takes this δ by itself where the columns are too many to
        show a valley.
      </p>
      <TryIt>Switch δ back and forth.</TryIt>
      <DeltaKnob scene={scene} kinds={['direct', 'links']} />
    </Slide>
  );
}

function Exercise({ scene }: { scene: Scene }) {
  return (
    <Slide scene={scene} numbers={NUMBERS} picture={<AppPlots scene={scene} />} handsOn>
      <TryIt>Now there are more languages. Choose a kind of δ, and give each language one center.</TryIt>
      <p>If a few large δ squeeze the others together, switch on “log δ”.</p>
      <DeltaKnob scene={scene} kinds={['direct', 'links']} />
      <DeltaMinKnob scene={scene} />
      <Goal scene={scene} judge={judgeGroups} />
    </Slide>
  );
}

const wide = { data: 'fourLanguages', inAllColumns: true, needsGraph: true } as const;
const classic = { ...wide, settings: byNeighbours(NEIGHBOURS, 'direct'), selection: oneCluster };
const byLinks = { ...wide, settings: byNeighbours(NEIGHBOURS, 'links') };

export const links: Lesson = {
  title: 'Links',
  steps: [
    { title: 'In many columns, all is far', ...classic, Slide: AllFar },
    { title: 'Count the links', ...byLinks, Slide: Counting },
    { title: 'Fewer links than chance', ...byLinks, Slide: Separation },
    { title: 'Your turn: count the languages', ...classic, data: 'languages', Slide: Exercise },
  ],
};
