import { lazy, Suspense } from 'react';
import { ClusterView } from './ClusterView';
import { Header } from './shell/Header';
import { NoticeToast } from './shell/NoticeToast';
import { Progress, ProgressAnnouncement } from './shell/StatusBar';
import { useWindowInput } from './shell/use-window-input';
import { ViewBoundary } from './shell/ViewBoundary';
import { useStore } from './state/store';

const ImportDialog = lazy(() => import('./import/ImportDialog'));
const RecentDialog = lazy(() => import('./saved/RecentDialog'));
const ExportDialog = lazy(() => import('./export/ExportDialog'));
const HoverDialog = lazy(() => import('./insight/HoverDialog'));
const SuggestionsDialog = lazy(() => import('./settings/SuggestionsDialog'));
const ColumnPanel = lazy(() => import('./columns/ColumnPanel'));
const CompareView = lazy(() => import('./compare/CompareView'));
const DrawView = lazy(() => import('./draw/DrawView'));
const LearnView = lazy(() => import('./learn/LearnView'));

function CurrentView() {
  const view = useStore((state) => state.view);
  const dataset = useStore((state) => state.dataset);
  const result = useStore((state) => state.result);
  const busy = useStore((state) => state.activity !== null);
  if (view === 'draw') return <DrawView />;
  if (view === 'learn') return <LearnView />;
  if (dataset && result) {
    const View = view === 'compare' ? CompareView : ClusterView;
    return <View key={dataset.id} dataset={dataset} result={result} />;
  }
  return (
    <main className="empty" aria-busy={busy}>
      {!busy && <p>Open a table, drop one here, or try a sample.</p>}
    </main>
  );
}

/** Mounted only while it shows: React keeps a component's last state but one, which may be a closed table. */
function OpenDialog() {
  const dataset = useStore((state) => state.dataset);
  const result = useStore((state) => state.result);
  const draft = useStore((state) => state.draft);
  const dialog = useStore((state) => state.dialog);
  if (draft) return <ImportDialog draft={draft} />;
  if (dialog === 'recent') return <RecentDialog />;
  if (!dataset || !result) return null;
  if (dialog === 'export') return <ExportDialog result={result} />;
  if (dialog === 'hover') return <HoverDialog info={dataset.info} />;
  if (dialog === 'columns') return <ColumnPanel info={dataset.info} />;
  return dialog === 'suggestions' && <SuggestionsDialog result={result} />;
}

export function App() {
  const view = useStore((state) => state.view);
  const hasDialog = useStore(({ draft, dialog }) => Boolean(draft ?? dialog));
  const dragging = useWindowInput();
  return (
    <>
      <Header />
      <ViewBoundary key={view}>
        <Suspense fallback={<main className="empty" aria-busy />}>
          <CurrentView />
        </Suspense>
        <Suspense>{hasDialog && <OpenDialog />}</Suspense>
      </ViewBoundary>
      <div className="toasts">
        <NoticeToast />
        <Progress />
      </div>
      <ProgressAnnouncement />
      {dragging && <div className="drop-target">Drop to open</div>}
    </>
  );
}
