import { useEffect, useState } from 'react';
import { cancelJob } from '../state/jobs';
import { openFiles } from '../state/open';
import { travel } from '../state/steps';

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || (event.target as Element).closest('dialog, [role=menu]')) return;
  if (event.key === 'Escape') cancelJob();
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  travel(key === 'y' || event.shiftKey ? 1 : -1);
}

/** Listens on the whole window for shortcuts and dropped files. Returns whether a file is being dragged over it. */
export function useWindowInput(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') openFiles([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, options);
    addEventListener('keydown', onKeyDown, options);
    return () => listening.abort();
  }, []);
  return dragging;
}
