import { rowOf } from '../state/clusters';
import { workOf } from '../state/compute';
import { reportError } from '../state/jobs';
import { PASTED_NAME } from '../state/open';
import { getState, inform, setState } from '../state/store';
import { commandFor, settingsOptions, type Shell } from '../../analysis/command';
import { exportFile, stemOf } from './files';

/** Linux takes no argument over 128 kB. */
const LONGEST_COMMAND = 100_000;

const SHELL_NAMES: Record<Shell, string> = { posix: 'bash or zsh', powershell: 'PowerShell' };

export async function copyCommand(shell: Shell): Promise<void> {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  const { source } = dataset.session;
  const onDisk = 'file' in source && source.file.name !== PASTED_NAME;
  const file = onDisk ? source.file.name : `${stemOf(dataset)}.csv`;
  const work = workOf(dataset, result);
  const settings = onDisk && !dataset.info.isProject ? work : { ...work, reading: {} };
  const centerRows = result.clusters.centers.map((center) => rowOf(result.analysis, center));
  const command = commandFor(
    file,
    {
      ...settingsOptions(settings, dataset.info.columns, centerRows),
      metadata: onDisk ? source.metadata?.name : undefined,
      output: `${stemOf(dataset)}-clusters.csv`,
    },
    shell,
  );
  if (command.length > LONGEST_COMMAND) {
    return inform('The command would be too long for a shell. Export a project, and give that to rhodelta cluster.');
  }
  try {
    await navigator.clipboard.writeText(command);
  } catch {
    return reportError(`The browser refused the clipboard. The command is: ${command}`);
  }
  const action = onDisk ? undefined : { label: 'Download the data', run: () => exportFile({ what: 'data' }) };
  setState({
    notice: {
      kind: 'info',
      message: `Command copied, for ${SHELL_NAMES[shell]}. Run it in the folder that holds ${file}.`,
      action,
    },
  });
}
