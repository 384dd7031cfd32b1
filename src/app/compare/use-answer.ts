import { useEffect, useEffectEvent, useState } from 'react';
import { sameJson } from '../state/compute';
import { useStore } from '../state/store';

/**
 * What the worker answers for a subject, or undefined until it has; never the answer for an earlier subject. The
 * question is withdrawn while density peaks is computed anew. It is for extras, which the view does without if it fails.
 */
export function useAnswer<T>(subject: string, question: (signal: AbortSignal) => Promise<T>): T | undefined {
  const [held, setHeld] = useState<{ subject: string; answer: T }>();
  const settled = useStore(({ settings, result }) => sameJson(settings, result?.step.settings));
  const wanted = settled && held?.subject !== subject;
  const put = useEffectEvent(question);
  useEffect(() => {
    if (!wanted) return;
    const control = new AbortController();
    put(control.signal).then(
      (answer) => control.signal.aborted || setHeld({ subject, answer }),
      () => {},
    );
    return () => control.abort();
  }, [subject, wanted]);
  return held?.subject === subject ? held.answer : undefined;
}
