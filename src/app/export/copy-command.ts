import { hasEdits } from '../../engine/peaks/edits';
import { labelPoints, type Selection, selectionOf } from '../../engine/peaks/selection';
import { PROJECT_EXTENSION } from '../../project/signature';
import { labelOf, nameOf, rowOf } from '../state/clusters';
import { workOf } from '../state/compute';
import { reportError } from '../state/jobs';
import { PASTED_NAME } from '../state/open';
import { type Dataset, getState, type Notice, type Result, setState } from '../state/store';
import { commandFor, settingsOptions, type Shell } from '../../analysis/command';
import { exportFile, stemOf } from './files';

/** Linux takes no argument over 128 kB. */
const LONGEST_COMMAND = 100_000;

const SHELL_NAMES: Record<Shell, string> = { posix: 'bash or zsh', powershell: 'PowerShell' };

/** A selection that options can say and that gives the clusters on the screen, if there is one. */
function withoutEdits({ analysis, clusters }: Result): Selection | undefined {
  const { selection, centers } = clusters;
  const { tree } = analysis;
  if (!hasEdits(selection)) return selection;
  if (centers[0] !== tree.ranked[0] || centers.some((center) => tree.rho[center] < selection.rhoMin)) return undefined;
  const labels = labelPoints(tree, centers, selection.rhoMin);
  const same = labels.every((label, point) => label === labelOf(analysis, clusters, point));
  return same ? selectionOf(tree, centers, selection.rhoMin) : undefined;
}

interface Copied extends Omit<Notice, 'kind'> {
  command: string;
}

/** The command that gives the labels and names on the screen, and what to tell of the file that it reads. */
export function commandOf(dataset: Dataset, result: Result, shell: Shell): Copied {
  const output = `${stemOf(dataset)}-clusters.csv`;
  function throughProject(because: string): Copied {
    // A project that was opened lacks what has been done since, so the new one must not be taken for it.
    const ending = (dataset.info.isProject ? '-edited' : '') + PROJECT_EXTENSION;
    const file = stemOf(dataset) + ending;
    return {
      command: commandFor(file, { output }, shell),
      message: `${because}, so it reads the project file ${file}.`,
      action: { label: 'Download the project', run: () => exportFile({ what: 'project' }, ending) },
    };
  }
  const selection = withoutEdits(result);
  if (!selection) return throughProject('No option can say your edits');
  const { centers } = result.clusters;
  if (centers.some((_, label) => nameOf(result, label))) return throughProject('No option can say your names');

  const { source } = dataset.session;
  const onDisk = 'file' in source && source.file.name !== PASTED_NAME;
  const file = onDisk ? source.file.name : `${stemOf(dataset)}.csv`;
  const work = { ...workOf(dataset, result), selection };
  const settings = onDisk && !dataset.info.isProject ? work : { ...work, reading: {} };
  const centerRows = centers.map((center) => rowOf(result.analysis, center));
  const options = {
    ...settingsOptions(settings, dataset.info.columns, centerRows),
    metadata: onDisk ? source.metadata?.name : undefined,
    output,
  };
  const command = commandFor(file, options, shell);
  if (command.length > LONGEST_COMMAND) return throughProject('Its options would be too long for a shell');
  const action = onDisk ? undefined : { label: 'Download the data', run: () => exportFile({ what: 'data' }) };
  return { command, message: `Run it in the folder that holds ${file}.`, action };
}

export async function copyCommand(shell: Shell): Promise<void> {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  const { command, message, action } = commandOf(dataset, result, shell);
  try {
    await navigator.clipboard.writeText(command);
  } catch {
    return reportError(`The browser refused the clipboard. The command is: ${command}`);
  }
  setState({ notice: { kind: 'info', message: `Command copied, for ${SHELL_NAMES[shell]}. ${message}`, action } });
}
