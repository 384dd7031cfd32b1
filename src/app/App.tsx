import { ClusterTable } from './clusters/ClusterTable';
import { DataView } from './data-view/DataView';
import { DecisionGraph } from './decision-graph/DecisionGraph';
import { GammaPlot } from './decision-graph/GammaPlot';
import { ExportDialog } from './export/ExportDialog';
import { ImportDialog } from './import/ImportDialog';
import { RecentDialog } from './saved/RecentDialog';
import { Sidebar } from './settings/Sidebar';
import { Header } from './shell/Header';
import { NoticeToast } from './shell/NoticeToast';
import { Progress, StatusBar } from './shell/StatusBar';
import { useWindowInput } from './shell/use-window-input';
import { useStore } from './state/store';

export function App() {
  const dragging = useWindowInput();
  const dataset = useStore((state) => state.dataset);
  const result = useStore((state) => state.result);
  const draft = useStore((state) => state.draft);
  const dialog = useStore((state) => state.dialog);
  const busy = useStore((state) => state.activity !== null);
  return (
    <>
      <Header />
      {dataset && result ? (
        <>
          <main key={dataset.id} aria-busy={busy}>
            <Sidebar dataset={dataset} result={result} />
            <DecisionGraph result={result} />
            <DataView result={result} />
            <GammaPlot result={result} />
            <ClusterTable result={result} />
          </main>
          <StatusBar result={result} />
        </>
      ) : (
        <main className="empty" aria-busy={busy}>
          {!busy && <p>Open a table, drop one here, or try a sample.</p>}
        </main>
      )}
      {draft && <ImportDialog draft={draft} />}
      {dialog === 'export' && result && <ExportDialog result={result} />}
      {dialog === 'recent' && <RecentDialog />}
      <div className="toasts">
        <NoticeToast />
        <Progress />
      </div>
      {dragging && <div className="drop-target">Drop to open</div>}
    </>
  );
}
