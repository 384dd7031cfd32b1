const coarse = matchMedia('(pointer: coarse)');

/** Whether the main pointer is a finger. */
export const byTouch = (): boolean => coarse.matches;
