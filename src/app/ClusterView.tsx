import { ClusterTable } from './clusters/ClusterTable';
import { DataView } from './data-view/DataView';
import { DecisionGraph } from './decision-graph/DecisionGraph';
import { GammaPlot } from './decision-graph/GammaPlot';
import { Sidebar } from './settings/Sidebar';
import { StatusBar } from './shell/StatusBar';
import { type Dataset, type Result, useStore } from './state/store';
import './cluster-view.css';

export function ClusterView({ dataset, result }: { dataset: Dataset; result: Result }) {
  const busy = useStore((state) => state.activity !== null);
  return (
    <>
      <main className="cluster-view" aria-busy={busy}>
        <Sidebar dataset={dataset} result={result} />
        <DecisionGraph result={result} />
        <DataView result={result} />
        <GammaPlot result={result} />
        <ClusterTable result={result} />
      </main>
      <StatusBar result={result} />
    </>
  );
}
