import { commandFor, type Options } from '../analysis/command';
import { fieldsOf } from '../analysis/settings/fields';
import type { ClusterOptions } from './cluster-options';

/** The options that say what is read and written, and choose nothing. */
const FILE_FIELDS = ['metadata', 'halo', 'raw', 'summary', 'graphSvg', 'dataSvg', 'report', 'output'] as const;

const SHELL = process.platform === 'win32' ? 'powershell' : 'posix';

/** A call that gives the same output, or why there is none. */
export type Repeat = { command: string } | { message: string };

/** The call that names every choice. */
export function repeatOf(path: string, choices: Options, call: ClusterOptions): Repeat {
  const files = { onlyClusters: call.onlyClusters?.join(','), ...fieldsOf(call, FILE_FIELDS) };
  return { command: commandFor(path, { ...choices, ...files }, SHELL) };
}

/** After edits by hand in `rhodelta pick`. `project` is the output, if that is one. */
export const repeatOfEdits = (project?: string): Repeat =>
  project
    ? repeatOf(project, {}, {})
    : { message: 'No option can say the edits that were made. To be able to repeat them, pick with -o NAME.rhodelta.' };

export const describeRepeat = (repeat: Repeat): string =>
  'command' in repeat ? `To repeat this: ${repeat.command}` : repeat.message;
