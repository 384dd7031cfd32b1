import { Download } from 'lucide-react';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu';
import { pickFile } from '../controls/pick-file';
import { pickToken } from '../pick/token';
import { showDialog, useStore } from '../state/store';
import { copyCommand } from './copy-command';
import { exportFile, exportPlot, labelNewRows } from './files';

export function ExportMenu() {
  const hasClusters = useStore((state) => Boolean(state.result?.clusters.centers.length) && !state.outer);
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
      <MenuItem title="Decision graph (SVG)" onSelect={() => exportPlot('decision-graph', 'svg')} />
      <MenuItem title="Decision graph (PNG)" onSelect={() => exportPlot('decision-graph', 'png')} />
      <MenuItem title="Data plot (SVG)" onSelect={() => exportPlot('data', 'svg')} />
      <MenuItem title="Data plot (PNG)" onSelect={() => exportPlot('data', 'png')} />
      <MenuSeparator />
      <MenuItem
        title="Project file"
        about="Data, settings and selection, to reopen later"
        onSelect={() => exportFile({ what: 'project' })}
      />
      <MenuItem
        title="Copy as command"
        about="The same labels from bash or zsh"
        onSelect={() => void copyCommand('posix')}
      />
      <MenuItem
        title="Copy for PowerShell"
        about="The same command, for Windows"
        onSelect={() => void copyCommand('powershell')}
      />
    </Menu>
  );
}
