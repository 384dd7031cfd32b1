import { lazy, Suspense } from 'react';
import { useEditing } from './clusters/store';
import { DataView } from './data-view/DataView';
import { DecisionGraph } from './decision-graph/DecisionGraph';
import { RankPlot } from './decision-graph/RankPlot';
import { Details } from './insight/Details';
import { useInsight } from './insight/store';
import { Sidebar } from './settings/Sidebar';
import { StatusBar } from './shell/StatusBar';
import { type Dataset, type Result, useStore } from './state/store';
import './cluster-view.css';

const ClusterMenu = lazy(() => import('./clusters/ClusterMenu'));
const SubsetBar = lazy(() => import('./clusters/SubsetBar'));

export function ClusterView({ dataset, result }: { dataset: Dataset; result: Result }) {
  const busy = useStore((state) => state.activity !== null);
  const wide = useInsight((state) => state.tab !== 'clusters');
  const outer = useStore((state) => state.outer);
  const menu = useEditing((state) => state.menu);
  const preview = useEditing((state) => state.preview);
  return (
    <>
      <Suspense>{outer && <SubsetBar outer={outer} result={result} />}</Suspense>
      <main className={wide ? 'cluster-view wide-details' : 'cluster-view'} aria-busy={busy}>
        <Sidebar dataset={dataset} result={result} />
        <DecisionGraph result={preview ?? result} />
        <DataView key={result.step.settings.points.only} result={preview ?? result} />
        {!wide && <RankPlot result={result} />}
        <Details dataset={dataset} result={result} />
      </main>
      <StatusBar result={result} />
      <Suspense>
        {menu && <ClusterMenu key={`${menu.label} ${menu.x} ${menu.y}`} result={result} menu={menu} />}
      </Suspense>
    </>
  );
}
