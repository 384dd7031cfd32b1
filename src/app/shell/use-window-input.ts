import { useEffect, useState } from 'react';
import { cancelJob } from '../state/jobs';
import { openFiles, PASTED_NAME } from '../state/open';
import { getState, inform, showsTable } from '../state/store';
import { travel } from '../state/steps';

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || (event.target as Element).closest('dialog, [role=menu], .cluster-name')) return;
  if (event.key === 'Escape') cancelJob();
  const key = event.key.toLowerCase();
  if (!showsTable(getState().view)) return;
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  travel(key === 'y' || event.shiftKey ? 1 : -1);
}

function onPaste({ clipboardData, target }: ClipboardEvent): void {
  if (!clipboardData || (target as Element).closest('dialog, input:not([type])')) return;
  // Spreadsheets put a picture of the cells beside their text.
  const text = clipboardData.getData('text/plain');
  if (text.trim().includes('\n')) openFiles([new File([text], PASTED_NAME)]);
  else if (clipboardData.files.length > 0) openFiles([...clipboardData.files]);
  else if (text) inform('To paste a table, copy two or more rows.');
}

/** Listens on the whole window for shortcuts and for dropped or pasted tables. Returns whether a file is being dragged over it. */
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
    addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);
  return dragging;
}
