import { Download } from 'lucide-react';
import type { Shell } from '../../analysis/command';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu';
import { pickFile } from '../controls/pick-file';
import { pickToken } from '../pick/token';
import { reportError } from '../state/jobs';
import { showDialog, useStore } from '../state/store';
import type { Plot } from './figures';
import { exportFile, exportMade, labelNewRows } from './files';

const CLUSTER_PLOTS: [Plot, string][] = [
  ['decision-graph', 'Decision graph'],
  ['data', 'Data plot'],
];
const COMPARE_PLOTS: [Plot, string][] = [['compared', 'Plots side by side']];
const IMAGE_FORMATS = ['svg', 'png'] as const;

const exportPlot = (plot: Plot, format: (typeof IMAGE_FORMATS)[number]): void =>
  exportMade(`-${plot}.${format}`, async (...args) => (await import('./figures')).plotFile(plot, format, ...args));

const copyCommand = (shell: Shell): void =>
  void import('./copy-command').then((module) => module.copyCommand(shell), reportError);

export function ExportMenu() {
  const hasClusters = useStore((state) => Boolean(state.result?.clusters.centers.length) && !state.outer);
  const isComparing = useStore((state) => state.view === 'compare');
  const label = (
    <>
      <Download size={15} aria-hidden />
      Export
    </>
  );
  return (
    <Menu primary={!pickToken} disabled={!hasClusters} label={label}>
      <MenuItem
        title="Labelled table (CSV)"
        about="Every row with its cluster, ρ, δ and parent"
        onSelect={() => exportFile({ what: 'table', format: 'csv' })}
      />
      <MenuItem
        title="Other tables…"
        about="Excel, Parquet, chosen clusters, a summary"
        onSelect={() => showDialog('export')}
      />
      <MenuItem
        title="Label new rows…"
        about="Give another file’s rows these clusters"
        onSelect={() => pickFile(labelNewRows)}
      />
      <MenuSeparator />
      <MenuItem
        title="Report (HTML)"
        about="Plots, profiles and methods in one file"
        onSelect={() => exportMade('-report.html', async (...args) => (await import('./report')).reportFile(...args))}
      />
      {(isComparing ? COMPARE_PLOTS : CLUSTER_PLOTS).flatMap(([plot, title]) =>
        IMAGE_FORMATS.map((format) => (
          <MenuItem
            key={plot + format}
            title={`${title} (${format.toUpperCase()})`}
            onSelect={() => exportPlot(plot, format)}
          />
        )),
      )}
      <MenuSeparator />
      <MenuItem
        title="Project file"
        about="Data, settings and selection, to reopen later"
        onSelect={() => exportFile({ what: 'project' })}
      />
      <MenuItem
        title="Copy as command"
        about="The same labels from bash or zsh"
        onSelect={() => copyCommand('posix')}
      />
      <MenuItem
        title="Copy for PowerShell"
        about="The same command, for Windows"
        onSelect={() => copyCommand('powershell')}
      />
    </Menu>
  );
}
