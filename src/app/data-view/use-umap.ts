import { useMemo } from 'react';
import { isSettling } from '../state/plane';
import { type Result, useStore } from '../state/store';

/**
 * The result as it is to be drawn, with the latest frame of a layout that is settling. `progress` is then from 0 to 1.
 * Frames stay out of the store's result, since each change to that closes menus and ends previews.
 */
export function useUmap(result: Result): { drawn: Result; progress?: number } {
  const { plane } = result;
  const frame = useStore(({ settling }) => (settling?.from === plane.coordinates[0] ? settling : null));
  const moving = useMemo(() => frame && { ...plane, coordinates: frame.coordinates }, [plane, frame]);
  const drawn = useMemo(() => (moving ? { ...result, plane: moving } : result), [result, moving]);
  return { drawn, progress: isSettling(plane) ? (frame?.done ?? 0) : undefined };
}
