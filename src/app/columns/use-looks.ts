import { useEffect, useState } from 'react';
import { keyOf } from '../../analysis/settings/keys';
import { ask } from '../insight/ask';
import type { Look, LookRequest } from '../session/column-look';

/** Rows that are scrolled past within this time are not asked for. */
const REST_MS = 30;

/** The looks of the columns in sight, from the table's worker. Each is undefined until it has come. */
export function useLooks(requests: LookRequest[]): (Look | undefined)[] {
  const [known, setKnown] = useState(new Map<string, Look>());
  const lacking = JSON.stringify(requests.filter((request) => !known.has(keyOf(request))));
  useEffect(() => {
    const asked: LookRequest[] = JSON.parse(lacking);
    if (asked.length === 0) return;
    async function fetch(): Promise<void> {
      const looks = await ask((insight) => insight.columnLooks(asked));
      setKnown((before) => new Map([...before, ...asked.map((request, i) => [keyOf(request), looks[i]] as const)]));
    }
    // If the worker has failed, the panel works without its pictures, and applying it reports the failure.
    const timer = setTimeout(() => fetch().catch(() => {}), REST_MS);
    return () => clearTimeout(timer);
  }, [lacking]);
  return requests.map((request) => known.get(keyOf(request)));
}
