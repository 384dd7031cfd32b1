import { commandFor, type Options } from '../analysis/command';
import { fieldsOf } from '../analysis/settings/schema';
import type { ClusterOptions } from './cluster-options';

/** The options that say what is read and written, and choose nothing. */
const FILE_FIELDS = ['metadata', 'halo', 'raw', 'summary', 'graphSvg', 'dataSvg', 'output'] as const;

const SHELL = process.platform === 'win32' ? 'powershell' : 'posix';

/** The summary's line with the call that names every choice, and gives the same output. */
export const describeRepeat = (path: string, choices: Options, call: ClusterOptions): string =>
  `To repeat this: ${commandFor(path, { ...choices, onlyClusters: call.onlyClusters?.join(','), ...fieldsOf(call, FILE_FIELDS) }, SHELL)}`;

/** In its place, after edits by hand in `rhodelta pick`. `project` is the output, if that is one. */
export const describePickedEdits = (project?: string): string =>
  project
    ? describeRepeat(project, {}, {})
    : 'No option can say the edits that were made. To be able to repeat them, pick with -o NAME.rhodelta.';
