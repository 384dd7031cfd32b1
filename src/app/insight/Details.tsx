import { type KeyboardEvent, lazy, Suspense } from 'react';
import { ClusterTable } from '../clusters/ClusterTable';
import type { Dataset, Result } from '../state/store';
import { setInsight, type Tab, useInsight } from './store';

export interface DetailProps {
  dataset: Dataset;
  result: Result;
}

const TABS = {
  clusters: { title: 'Clusters', Contents: ClusterTable },
  profiles: { title: 'Profiles', Contents: lazy(() => import('./ProfilesTab')) },
  rows: { title: 'Rows', Contents: lazy(() => import('./Rows')) },
  scores: { title: 'Scores', Contents: lazy(() => import('./Scores')) },
};
const ORDER = Object.keys(TABS) as Tab[];

export function Details({ dataset, result }: DetailProps) {
  const tab = useInsight((state) => state.tab);
  const { Contents } = TABS[tab];

  function onKeyDown(event: KeyboardEvent): void {
    const at = ORDER.indexOf(tab);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % ORDER.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    setInsight({ tab: ORDER.at(to) });
    document.getElementById(`tab-${ORDER.at(to)}`)!.focus();
  }

  return (
    <section className="panel details" aria-label="Details">
      <div role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
        {ORDER.map((each) => (
          <button
            key={each}
            id={`tab-${each}`}
            type="button"
            role="tab"
            aria-selected={each === tab}
            tabIndex={each === tab ? 0 : -1}
            onClick={() => setInsight({ tab: each })}
          >
            {TABS[each].title}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <Suspense key={tab}>
          <Contents dataset={dataset} result={result} />
        </Suspense>
      </div>
    </section>
  );
}
