import { commandFor, type Options } from '../analysis/command';
import { fieldsOf } from '../analysis/settings/schema';
import type { ClusterOptions } from './cluster-options';

/** The options that say what is read and written, and choose nothing. */
const FILE_FIELDS = ['metadata', 'halo', 'raw', 'summary', 'graphSvg', 'dataSvg', 'output'] as const;

const SHELL = process.platform === 'win32' ? 'powershell' : 'posix';

/** The summary's line with the call that names every choice, and gives the same output. */
export const describeRepeat = (path: string, choices: Options, call: ClusterOptions): string =>
  `To repeat this: ${commandFor(path, { ...choices, onlyClusters: call.onlyClusters?.join(','), ...fieldsOf(call, FILE_FIELDS) }, SHELL)}`;
