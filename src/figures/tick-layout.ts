/** Fits an axis's labels and title into the room that there is, however long a zoom makes the numbers. */
import { type Axis, type Scale, ticksOf } from './axis';

type Ticked = Pick<Axis, 'log' | 'degrees' | 'zeroAt'>;
type Ticks = ReturnType<typeof ticksOf>;

/** Pixels, in the 11 px type of the labels and the 12 px type of the titles. */
const [DIGIT, MARK, TITLE_LETTER] = [7.1, 3.1, 5.9];
const LABEL_GAP = 12;
/** How far a label may reach beyond the end of its axis. */
const OVERHANG = 14;

const labelWidth = (label: string): number =>
  [...label].reduce((sum, letter) => sum + (/[.,°]/.test(letter) ? MARK : DIGIT), 0);

const widest = (ticks: Ticks): number => Math.max(0, ...ticks.map(({ label }) => labelWidth(label)));

/** Ticks whose labels are written along the axis. Any that would touch the one before, or be cut off, is left out. */
export function ticksAlong(scale: Scale, axis: Ticked, spacing: number): Ticks {
  const end = Math.max(...scale.range()) + OVERHANG;
  const ticks = ticksOf(scale, axis, spacing).filter(({ at, label }) => at + labelWidth(label) / 2 <= end);
  const room = widest(ticks) + LABEL_GAP;
  const kept = ticks.slice(0, 1);
  for (const tick of ticks) if (Math.abs(tick.at - kept.at(-1)!.at) >= room) kept.push(tick);
  return kept;
}

/** The ticks of an upright axis. Labels wider than `room` would reach its title, so they are turned to run along it. */
export function uprightTicks(
  scale: Scale,
  axis: Ticked,
  spacing: number,
  room: number,
): { ticks: Ticks; turned: boolean } {
  const ticks = ticksOf(scale, axis, spacing);
  return widest(ticks) > room ? { ticks: ticksAlong(scale, axis, spacing), turned: true } : { ticks, turned: false };
}

/** A title that is too long loses what follows its colon, and then its end. */
export function fittedTitle(title: string, length: number): string {
  const most = Math.max(4, Math.floor(length / TITLE_LETTER));
  const head = title.length > most ? title.split(': ')[0] : title;
  return head.length > most ? `${head.slice(0, most - 1).trimEnd()}…` : head;
}
