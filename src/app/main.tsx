import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { keepWorkSaved } from './saved/autosave';
import { openAtStart } from './saved/restore';
import './theme.css';
import './controls/controls.css';
import './shell/shell.css';
import './settings/settings.css';
import './plot/plot.css';
import './clusters/clusters.css';
import './controls/dialog.css';

keepWorkSaved();
void openAtStart();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
