import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { keepForOffline } from './offline/register';
import { pickToken } from './pick/token';
import { keepWorkSaved } from './saved/autosave';
import { openAtStart } from './saved/restore';
import { followAddress } from './shell/address';
import { ViewBoundary } from './shell/ViewBoundary';
import { reportError } from './state/jobs';
import { showsUmap } from './state/plane';
import { useStore } from './state/store';
import './theme.css';
import './controls/controls.css';
import './shell/shell.css';
import './settings/settings.css';
import './plot/plot.css';
import './clusters/clusters.css';
import './controls/dialog.css';

/** UMAP's code is loaded when a plane first has to do with it. */
const stopWaiting = useStore.subscribe(({ result }) => {
  if (!result || !(result.plane.layout || showsUmap(result.plane))) return;
  stopWaiting();
  import('./data-view/umap').catch(reportError);
});

followAddress();
keepWorkSaved();
keepForOffline();
void (pickToken ? import('./pick/answer').then(({ startPicking }) => startPicking()) : openAtStart());
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <ViewBoundary>
      <App />
    </ViewBoundary>
  </StrictMode>,
);
