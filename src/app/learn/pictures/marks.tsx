/** What slides draw on the points, in a frame's pixels. */
import type { Box } from '../../../engine/parent-searches/search';
import { clamp } from '../../../figures/region';
import type { Frame } from '../../plot/use-zoom';
import { LETTERS, type Quiz } from '../Exercise';
import { short } from '../explanations';
import { walkFrom } from '../facts';
import type { Scene } from '../scene';

export type Spot = [x: number, y: number];

/** A radius in the data's units. It is an ellipse if the axes are not to one scale. */
export function Disc({
  frame,
  at: [cx, cy],
  radius,
  className = 'ball',
}: {
  frame: Frame;
  at: Spot;
  radius: number;
  className?: string;
}) {
  if (!Number.isFinite(radius)) return null;
  const [rx, ry] = [frame.x, frame.y].map((scale) => Math.abs(scale(scale.domain()[0] + radius) - scale.range()[0]));
  return <ellipse className={className} cx={cx} cy={cy} rx={rx} ry={ry} />;
}

export function Ring({ at: [cx, cy], className = 'ring' }: { at: Spot; className?: string }) {
  return <circle className={className} cx={cx} cy={cy} r={10} />;
}

/** The mean width of a note's letters. */
const LETTER_WIDTH = 7.4;

/** It stays within the frame's width. */
export function Note({
  frame,
  at: [x, y],
  lift = 20,
  children,
}: {
  frame: Frame;
  at: Spot;
  lift?: number;
  children: string;
}) {
  const width = children.length * LETTER_WIDTH + 12;
  return (
    <g
      className="mark-note"
      transform={`translate(${clamp(x, width / 2, frame.width - width / 2)},${Math.max(0, y - lift)})`}
    >
      <rect x={-width / 2} y={-11} width={width} height={22} rx={11} />
      <text dy="0.35em" textAnchor="middle">
        {children}
      </text>
    </g>
  );
}

export const linePath = (from: Spot, to: Spot): string => `M${from}L${to}`;

/** A line with a head that stops short of the point it leads to. Very short ones have no room for a head. */
function arrowPath([x0, y0]: Spot, [x1, y1]: Spot, head: number): string {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length < 2.4 * head) return linePath([x0, y0], [x1, y1]);
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const back = (along: number, across: number): string =>
    `${(x1 - dx * along - dy * across).toFixed(1)},${(y1 - dy * along + dx * across).toFixed(1)}`;
  const tip = back(1.1 * head, 0);
  return `M${x0},${y0}L${tip}M${back(2.1 * head, head / 2)}L${tip}L${back(2.1 * head, -head / 2)}`;
}

interface ArrowsProps {
  scene: Scene;
  frame: Frame;
  from: Iterable<number>;
  className?: string;
  colour?: string;
}

/** From some points to their parents. */
export function Arrows({ scene: { tree }, frame, from, className = 'arrows', colour }: ArrowsProps) {
  const head = className === 'arrows' ? 5.5 : 8;
  const d = [...from].map((point) =>
    tree.parent[point] < 0 ? '' : arrowPath(frame.at(point), frame.at(tree.parent[point]), head),
  );
  return <path className={className} d={d.join('')} style={{ stroke: colour }} />;
}

export const between = ([x0, y0]: Spot, [x1, y1]: Spot, share = 0.5): Spot => [
  x0 + (x1 - x0) * share,
  y0 + (y1 - y0) * share,
];

const NONE_DENSER = 'none denser: δ = ∞';

type PointProps = { scene: Scene; frame: Frame; point: number };

export const ToParent = ({ scene, frame, point }: PointProps) => (
  <Arrows scene={scene} frame={frame} from={[point]} className="arrows bold" />
);

/** The circle that first meets a denser point, and the arrow to it. */
export function Reach({ scene, frame, point }: PointProps) {
  const { delta, parent } = scene.tree;
  const at = frame.at(point);
  return (
    <>
      <Disc frame={frame} at={at} radius={delta[point]} className="ball reach" />
      <ToParent scene={scene} frame={frame} point={point} />
      <Note frame={frame} at={parent[point] < 0 ? at : between(at, frame.at(parent[point]))}>
        {parent[point] < 0 ? NONE_DENSER : `δ = ${short(delta[point])} to its parent`}
      </Note>
    </>
  );
}

/** The hops to a denser point under path δ, and unless `untold` the longest of them. */
export function Walk({ scene, frame, point, untold }: PointProps & { untold?: boolean }) {
  const walk = walkFrom(scene, point);
  const delta = scene.tree.delta[point];
  const longest = walk.find(({ weight }) => weight === delta);
  const ends = longest && ([frame.at(longest.from), frame.at(longest.to)] as const);
  return (
    <>
      <path className="walk" d={walk.map(({ from, to }) => linePath(frame.at(from), frame.at(to))).join('')} />
      {walk.length > 0 && <Ring at={frame.at(walk.at(-1)!.to)} className="ring goal" />}
      {!untold && ends && <path className="walk longest" d={linePath(...ends)} />}
      {!untold && (
        <Note frame={frame} at={ends ? between(...ends) : frame.at(point)}>
          {ends ? `longest hop δ = ${short(delta)}` : NONE_DENSER}
        </Note>
      )}
    </>
  );
}

const BOX_MARGIN = 3;

export function Cell({
  frame: { x, y },
  box: { low, high },
  className,
}: {
  frame: Frame;
  box: Box;
  className: string;
}) {
  return (
    <rect
      className={`cell ${className}`}
      x={x(low[0]) - BOX_MARGIN}
      y={y(high[1]) - BOX_MARGIN}
      width={x(high[0]) - x(low[0]) + 2 * BOX_MARGIN}
      height={y(low[1]) - y(high[1]) + 2 * BOX_MARGIN}
      rx={3}
    />
  );
}

interface LetterProps {
  at: Spot;
  /** The stalk points away from here, or else up and to the right. */
  awayFrom?: Spot;
  /** Without a ring at the stalk's foot. */
  bare?: boolean;
  children: string;
  onClick?: () => void;
}

export function Letter({ at, awayFrom, bare, children, onClick }: LetterProps) {
  const [dx, dy] = awayFrom ? [at[0] - awayFrom[0], at[1] - awayFrom[1]] : [0, 0];
  const length = Math.hypot(dx, dy);
  const [x, y] = length > 0 ? [(28 * dx) / length, (28 * dy) / length] : [20, at[1] < 30 ? 20 : -20];
  return (
    <g className={onClick ? 'letter choosable' : 'letter'} transform={`translate(${at})`} onClick={onClick}>
      <path d={linePath(bare ? [0, 0] : [x / 4, y / 4], [x, y])} />
      {!bare && <circle className="target" r={7} />}
      <circle cx={x} cy={y} r={11} />
      <text x={x} y={y} dy="0.35em" textAnchor="middle">
        {children}
      </text>
    </g>
  );
}

/** The letters of a question's points. They can be clicked like the buttons beside the picture. */
export function AnswerMarks({
  quiz: { question, choose },
  at,
  awayFrom,
}: {
  quiz: Quiz;
  at(point: number): Spot;
  awayFrom?: Spot;
}) {
  return question?.answers.map(({ point }, i) => (
    <Letter key={i} at={at(point!)} awayFrom={awayFrom} onClick={() => choose(i)}>
      {LETTERS[i]}
    </Letter>
  ));
}
