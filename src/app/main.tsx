import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { openAtStart } from './state/open';
import './theme.css';
import './controls/controls.css';
import './shell/shell.css';
import './settings/settings.css';
import './plot/plot.css';
import './clusters/clusters.css';

void openAtStart();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
