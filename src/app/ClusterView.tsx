import { DataView } from './data-view/DataView';
import { DecisionGraph } from './decision-graph/DecisionGraph';
import { RankPlot } from './decision-graph/RankPlot';
import { Details } from './insight/Details';
import { useInsight } from './insight/store';
import { Sidebar } from './settings/Sidebar';
import { StatusBar } from './shell/StatusBar';
import { type Dataset, type Result, useStore } from './state/store';
import './cluster-view.css';

export function ClusterView({ dataset, result }: { dataset: Dataset; result: Result }) {
  const busy = useStore((state) => state.activity !== null);
  const wide = useInsight((state) => state.tab !== 'clusters');
  return (
    <>
      <main className={wide ? 'cluster-view wide-details' : 'cluster-view'} aria-busy={busy}>
        <Sidebar dataset={dataset} result={result} />
        <DecisionGraph result={result} />
        <DataView result={result} />
        {!wide && <RankPlot result={result} />}
        <Details dataset={dataset} result={result} />
      </main>
      <StatusBar result={result} />
    </>
  );
}
