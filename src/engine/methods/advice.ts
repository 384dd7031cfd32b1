/** What to try when a method puts everything in one cluster. */
import type { Method, Move, Values } from './method';

export interface Advice extends Move {
  sentence: string;
  /** A value one step that way. */
  next: number;
}

const FACTORS = { lower: 0.8, raise: 1.5 };

/** undefined if the parameter can go no further. */
export function adviceToSplit({ toSplit, parameters }: Method, values: Values): Advice | undefined {
  const { parameter, direction } = toSplit(values);
  const { kind, min = 0, max = Infinity } = parameters[parameter];
  const now = Number(values[parameter]);
  const moved = now * FACTORS[direction];
  const rounded =
    kind !== 'integer' ? Number(moved.toPrecision(2)) : moved < now ? Math.floor(moved) : Math.ceil(moved);
  const next = Math.min(max, Math.max(min, rounded));
  if (next === now) return undefined;
  const shown = kind === 'integer' ? now : Number(now.toPrecision(3));
  return {
    parameter,
    direction,
    next,
    sentence: `This is one cluster. To split it, ${direction} ${parameter} from ${shown}.`,
  };
}
