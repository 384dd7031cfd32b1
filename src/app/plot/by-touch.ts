const coarse = matchMedia('(pointer: coarse)');

/** Whether the main pointer is a finger. */
export const byTouch = (): boolean => coarse.matches;

/** A finger that moves less than this many pixels is tapping. */
const TAP_SLOP = 12;

/** What a finger's move on a plot means. Only one that sets out plainly sideways drags; others are left to scroll. */
export function intentOf([x0, y0]: number[], [x1, y1]: number[]): 'tap' | 'scroll' | 'drag' {
  if (Math.hypot(x1 - x0, y1 - y0) <= TAP_SLOP) return 'tap';
  return Math.abs(x1 - x0) > 2 * Math.abs(y1 - y0) ? 'drag' : 'scroll';
}
