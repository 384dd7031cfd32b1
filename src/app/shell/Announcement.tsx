import { useEffect, useState } from 'react';
import { whenAtRest } from './at-rest';

/** Longer than the pause between the repeats of a held key. */
const SETTLE_MS = 500;

/**
 * Tells screen readers a text once it has settled, so that a drag is announced by its end alone. It starts empty, as
 * they pass over what a live region holds when it appears.
 */
export function Announcement({ text }: { text: string }) {
  const [said, setSaid] = useState('');
  if (said && !text) setSaid('');
  useEffect(() => whenAtRest(SETTLE_MS, () => setSaid(text)), [text]);
  return (
    <span className="unseen announcement" aria-live="polite" aria-atomic>
      {said}
    </span>
  );
}
